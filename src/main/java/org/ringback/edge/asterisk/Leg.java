package org.ringback.edge.asterisk;

/** One of Asterisk's channels, by its unique id and its name. */
record Leg(String id, String channel) {
    /** The second half of a Local channel has the first's id and ";2". */
    static String firstHalf(String id) {
        return id.endsWith(";2") ? id.substring(0, id.length() - 2) : id;
    }
}
