package org.ringback.system.faults;

import java.time.Duration;
import org.ringback.app.ApiClient;
import org.ringback.engine.Failure;
import org.ringback.engine.ServerRole;
import org.ringback.lab.Lab;
import org.ringback.lab.LabPair;
import org.ringback.lab.Wait;

/** A lab's two servers, by what each says that it is. */
public record Pair(Lab lab) {

    public LabPair.Member active() {
        return await(ServerRole.ACTIVE);
    }

    LabPair.Member standby() {
        return await(ServerRole.STANDBY);
    }

    /** One is active, the other is ready to take over, and the proxy knows it. */
    public void awaitWhole() {
        Rig.patiently().until(() -> own(standby()).isHealthy() && lab.api().isHealthy());
    }

    /** Past the proxy. */
    ApiClient own(LabPair.Member member) {
        return new ApiClient(member.api(), lab.wiring().token());
    }

    boolean is(LabPair.Member member, ServerRole role) {
        ApiClient api = own(member);
        try {
            return api.send(api.request("/role").timeout(Duration.ofSeconds(1)).build())
                    .body()
                    .strip()
                    .equals(role.name());
        } catch (Failure away) {
            return false;
        }
    }

    private LabPair.Member await(ServerRole role) {
        return Wait.until(
                "a server that is " + role,
                () -> lab.pair().members().stream()
                        .filter(member -> is(member, role))
                        .findFirst());
    }
}
