package org.ringback.lab.database;

import java.util.List;

/** Where the nodes of a cluster run, and how they are reached. Nodes count from 0. */
public interface DatabaseNetwork {
    DatabaseNetwork LOOPBACK = new DatabaseNetwork() {
        @Override
        public Host host(int node) {
            return Host.LOOPBACK;
        }

        @Override
        public String addressFrom(String server, int node) {
            return Host.LOOPBACK.address();
        }
    };

    /**
     * @param address by which the other nodes and the lab reach it
     * @param listen what it binds
     * @param clients the hosts that may log in, as SQL's pattern
     * @param launcher runs the command that follows it there
     */
    record Host(String address, String listen, String clients, List<String> launcher) {
        static final Host LOOPBACK = new Host("127.0.0.1", "127.0.0.1", "127.0.0.1", List.of());
    }

    Host host(int node);

    /** @param server a pair's, by its name */
    String addressFrom(String server, int node);
}
