package org.ringback.app;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import org.ringback.common.Checkup;
import org.ringback.engine.Failure;
import org.ringback.http.Json;

/** Carries a checkup from the server to {@code doctor}, as a line of JSON for each finding. */
record CheckupLines(PrintWriter out) implements Checkup {
    enum Kind {
        OK,
        FAULT,
        NOTE,
        END
    }

    record Line(Kind kind, String part, String found, String mend) {}

    @Override
    public void ok(String part, String found) {
        send(new Line(Kind.OK, part, found, ""));
    }

    @Override
    public void fault(String part, String found, String mend) {
        send(new Line(Kind.FAULT, part, found, mend));
    }

    @Override
    public void note(String part, String remark) {
        send(new Line(Kind.NOTE, part, remark, ""));
    }

    void end() {
        send(new Line(Kind.END, "", "", ""));
    }

    private void send(Line line) {
        out.println(Json.write(line));
        // It flushes too.
        if (out.checkError()) {
            throw new Failure("doctor has gone");
        }
    }

    /** Says whether the lines reached their end. */
    static boolean relay(BufferedReader in, Checkup checkup) throws IOException {
        ObjectMapper json = new ObjectMapper();
        for (String text = in.readLine(); text != null; text = in.readLine()) {
            Line line = json.readValue(text, Line.class);
            switch (line.kind()) {
                case OK -> checkup.ok(line.part(), line.found());
                case FAULT -> checkup.fault(line.part(), line.found(), line.mend());
                case NOTE -> checkup.note(line.part(), line.found());
                case END -> {
                    return true;
                }
            }
        }
        return false;
    }
}
