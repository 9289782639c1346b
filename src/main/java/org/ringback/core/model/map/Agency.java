package org.ringback.core.model.map;

/** A centre or a responder that answers for a place. */
public record Agency(Role role, String name, Basis basis) {
    /** What it does there. */
    public enum Role {
        PSAP("Centre"),
        POLICE("Police"),
        FIRE("Fire"),
        EMS("Ambulance");

        private final String words;

        Role(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** Why it is named. */
    public enum Basis {
        /** Its boundary holds the place. */
        BOUNDARY,
        /** The fix's circle reaches into its boundary. */
        CIRCLE,
        ALI
    }
}
