package org.ringback.edge;

import java.util.ArrayList;
import java.util.List;
import org.ringback.common.Checkup;

/** What a check has found, a line for each. */
public final class Findings implements Checkup {
    private final List<String> lines = new ArrayList<>();

    @Override
    public void ok(String part, String found) {
        lines.add("ok " + part + ": " + found);
    }

    @Override
    public void fault(String part, String found, String mend) {
        lines.add("FAULT " + part + ": " + found + " " + mend);
    }

    @Override
    public void note(String part, String remark) {
        lines.add("note " + part + ": " + remark);
    }

    public List<String> faults() {
        return lines.stream().filter(line -> line.startsWith("FAULT")).toList();
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
