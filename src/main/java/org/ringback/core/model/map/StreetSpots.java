package org.ringback.core.model.map;

import java.util.Set;
import org.ringback.core.address.Address;
import org.ringback.core.address.Spot;

/**
 * Some houses of one street, or one crossing.
 *
 * @param street an address on it, whose own spot counts only if it is a crossing
 */
public record StreetSpots(Address street, Set<Spot> houses) {}
