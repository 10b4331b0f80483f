/** What the readers refuse. Each limit is far above any real recording; docs/formats.md lists them. */
const KIB = 1024;
export const MIB = 1024 * KIB;

/** A RINEX 3 line with every signal of a system is under 2,000 bytes. */
export const MAX_LINE_BYTES = 32 * KIB;
export const MAX_BLANK_LINES_IN_A_ROW = 10_000;
export const MAX_UNREADABLE_LINES_IN_A_ROW = 100_000;
export const MAX_HEADER_LINES = 20_000;
export const MAX_OBSERVATION_TYPES = 256;
/** Ephemerides ahead of the first epoch stay in memory. A day of GPS, Galileo and BeiDou has about 8,000. */
export const MAX_HELD_EPHEMERIDES = 500_000;
/** Orbits of radius 16,000 to 49,000 km, in √m. Receivers send zeros for a satellite that they have not heard. */
export const SQRT_A_RANGE = [4000, 7000];

/** A file that shows no known format within this many bytes is refused. */
export const MAX_HEAD_BYTES = 256 * KIB;
export const MAX_NESTING = 4;
export const MAX_ZIP_MEMBERS = 10_000;
/** A zip file in a pipe or inside another archive has to be held in memory. */
export const MAX_HELD_ZIP_BYTES = 128 * MIB;
/** RINEX packs by a factor of 3 to 15. The factor applies once the allowance is used up. */
export const MAX_EXPANSION = 300;
export const EXPANSION_ALLOWANCE_BYTES = 32 * MIB;

/** Further warnings about a file are left out; what it skips is still counted. */
export const MAX_WARNINGS_PER_FILE = 20;
