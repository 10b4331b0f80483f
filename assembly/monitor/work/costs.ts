/**
 * What each step costs at most, in instructions of the default Cortex-M7 image. A step pays for all that runs until the
 * next one; an extra pays for a detour within a step. lab/bench/payments.test.ts checks each against the emulator.
 */

/** The price is fixed + perSatellite n + (perItem + perBoth n) size, for n satellites. Each row below is these four. */
@unmanaged
export class Cost {
  fixed: u16;
  perSatellite: u16;
  perItem: u16;
  perBoth: u16;
}

// Steps.

/** Checks the request and sorts its satellites. Size: faults. */
export const READ_REQUEST = changetype<Cost>(memory.data<u16>([1200, 650, 55, 0]));
/** Leaves the call. It also covers the way in, through the C library and the port. */
export const CLOSE = changetype<Cost>(memory.data<u16>([400, 0, 0, 0]));
/** Starts a fix, or takes a ready geometry. */
export const FIX = changetype<Cost>(memory.data<u16>([360, 40, 0, 0]));
export const COARSE_STEP = changetype<Cost>(memory.data<u16>([990, 240, 0, 0]));
export const FINE_STEP = changetype<Cost>(memory.data<u16>([1550, 500, 0, 0]));
/** Lists the independent faults. */
export const EVENTS = changetype<Cost>(memory.data<u16>([650, 160, 0, 0]));
/** Takes one from the heap, and lists it. Size: its events, and the depth of the heap. */
export const COMBINATION = changetype<Cost>(memory.data<u16>([850, 25, 60, 0]));
/** The same, only to count it. */
export const NEXT_COMBINATION = changetype<Cost>(memory.data<u16>([400, 25, 60, 0]));
/** Begins a list with groups. */
export const GROUPING = changetype<Cost>(memory.data<u16>([800, 35, 0, 0]));
/** Lists a single fault. */
export const EVENT = changetype<Cost>(memory.data<u16>([1200, 0, 0, 0]));
/** Sums up a group of pairs, and estimates its levels. Size: its events. */
export const PAIR_GROUP = changetype<Cost>(memory.data<u16>([750, 0, 42, 0]));
/** Picks the group that asks most, and lists, splits or leaves it. Size: groups. */
export const SETTLE = changetype<Cost>(memory.data<u16>([700, 0, 45, 0]));
/** Chooses the side to split. Size: the events of both. */
export const SIDES = changetype<Cost>(memory.data<u16>([200, 0, 36, 0]));
/** Halves it. Size: about the pairs of its events. */
export const SPLIT = changetype<Cost>(memory.data<u16>([250, 0, 22, 0]));
/** Weighs one of the equally likely modes that are listed. */
export const TIE = changetype<Cost>(memory.data<u16>([330, 0, 0, 0]));
/** Size: its satellites, where they must be put in order. */
export const GIVEN_FAULT = changetype<Cost>(memory.data<u16>([220, 0, 14, 0]));
/** Begins, copies or thins the fault list. Size: modes. */
export const LIST_PASS = changetype<Cost>(memory.data<u16>([400, 0, 60, 0]));
/** Turns the fault list into a candidate's. Size: modes. */
export const REDUCE = changetype<Cost>(memory.data<u16>([200, 0, 100, 0]));
/** Ranks one candidate for exclusion, or turns to its satellites. */
export const CANDIDATE = changetype<Cost>(memory.data<u16>([500, 120, 0, 0]));
/** Ranks one that needs no fit. */
export const SPARE_CANDIDATE = changetype<Cost>(memory.data<u16>([420, 0, 0, 0]));
/** Shares the budget. */
export const PREPARE = changetype<Cost>(memory.data<u16>([200, 0, 0, 0]));
/** Widens the biases, or tilts the levels. */
export const FAR_REACH = changetype<Cost>(memory.data<u16>([240, 47, 0, 0]));
/** Begins a solution, or turns or compares its horizontal coefficients. */
export const SOLUTION = changetype<Cost>(memory.data<u16>([370, 80, 0, 0]));
/** Begins the closed forms. Size: modes. */
export const SINGLES = changetype<Cost>(memory.data<u16>([750, 185, 11, 0]));
/** Makes one. */
export const SINGLE = changetype<Cost>(memory.data<u16>([230, 43, 0, 0]));
/** Begins an equation. Size: modes. */
export const AXIS = changetype<Cost>(memory.data<u16>([580, 26, 10, 0]));
/** One term of an equation, from its closed form. */
export const SINGLE_MODE = changetype<Cost>(memory.data<u16>([430, 0, 0, 0]));
/** Any other term. */
export const MODE = changetype<Cost>(memory.data<u16>([510, 49, 0, 0]));
/** Reads the equation, or resets its shares, and keeps what that shows. Size: modes. */
export const OUTCOME = changetype<Cost>(memory.data<u16>([310, 47, 14, 0]));
/** Brackets a level. Size: terms. */
export const LEVEL = changetype<Cost>(memory.data<u16>([170, 0, 32, 0]));
/** The same with no level nearby to start from. */
export const FIRST_LEVEL = changetype<Cost>(memory.data<u16>([150, 0, 140, 0]));
/** Size: terms. */
export const LEVEL_PASS = changetype<Cost>(memory.data<u16>([450, 0, 135, 0]));
/** The same in single precision. Size: terms. */
export const SINGLE_PASS = changetype<Cost>(memory.data<u16>([450, 0, 105, 0]));
/** Tries one multiplier on the false alerts. Size: modes. */
export const ALLOCATION_PASS = changetype<Cost>(memory.data<u16>([160, 0, 310, 0]));
/** Sums what the tests spend. Size: modes. */
export const THRESHOLDS = changetype<Cost>(memory.data<u16>([100, 10, 125, 0]));
/** An inverse of Q for each mode. Size: modes. */
export const TAILS = changetype<Cost>(memory.data<u16>([400, 0, 300, 0]));
/** Begins a radius. */
export const RADIUS = changetype<Cost>(memory.data<u16>([490, 24, 0, 0]));
/** One mode of a radius. */
export const PLANAR_MODE = changetype<Cost>(memory.data<u16>([1000, 0, 0, 0]));
/** Chooses the modes of the search's model. Size: modes. */
export const SELECT_MODES = changetype<Cost>(memory.data<u16>([1700, 100, 620, 0]));
/** Finds the directions of an iteration. Size: terms. */
export const ITERATION = changetype<Cost>(memory.data<u16>([150, 15, 90, 10]));
/** Size: the entries of a matrix. */
export const DERIVATIVES = changetype<Cost>(memory.data<u16>([2000, 40, 100, 0]));
/** Size: the entries of a matrix. */
export const FACTORISE = changetype<Cost>(memory.data<u16>([200, 0, 110, 0]));
/** Begins a line, and ends it. Size: dimensions. */
export const LINE = changetype<Cost>(memory.data<u16>([3500, 120, 600, 0]));
/** One point of a line. Size: terms. */
export const TRIAL = changetype<Cost>(memory.data<u16>([520, 50, 145, 0]));
/** Opens the search's space, or brings the caller's start into it. */
export const START = changetype<Cost>(memory.data<u16>([420, 52, 0, 0]));
/** Turns the search's point into coefficients. Size: dimensions. */
export const PROPOSE = changetype<Cost>(memory.data<u16>([440, 135, 70, 9]));
/** Opens the search for a radius. */
export const RADIUS_START = changetype<Cost>(memory.data<u16>([900, 110, 0, 0]));
/** One term of its model. Size: 1 for what the fault-free one adds. */
export const RADIUS_MODE = changetype<Cost>(memory.data<u16>([950, 88, 400, 45]));
/** Begins a step. Size: terms. */
export const RADIUS_STEP = changetype<Cost>(memory.data<u16>([350, 25, 30, 0]));
/** Finds the step. Size: the products of its vectors. */
export const RADIUS_SOLVE = changetype<Cost>(memory.data<u16>([450, 30, 125, 15]));
/** One term's part in a step. */
export const RADIUS_COLUMN = changetype<Cost>(memory.data<u16>([450, 65, 0, 0]));
/** Begins a line, and ends it. Size: terms. */
export const RADIUS_LINE = changetype<Cost>(memory.data<u16>([500, 110, 160, 22]));
/** One point of a line. Size: terms. */
export const RADIUS_TRIAL = changetype<Cost>(memory.data<u16>([950, 0, 90, 0]));
/** Turns its point into coefficients. */
export const RADIUS_PROPOSE = changetype<Cost>(memory.data<u16>([1000, 345, 0, 0]));
/** Size: the faults that are written. */
export const REPORT = changetype<Cost>(memory.data<u16>([1700, 180, 65, 0]));
/** The same, where their satellites must be put back in the order of the request. */
export const SORTED_REPORT = changetype<Cost>(memory.data<u16>([1700, 200, 100, 14]));

// Extras.

/** Size: columns. */
export const READ_COLUMNS = changetype<Cost>(memory.data<u16>([0, 0, 30, 13]));
/** Leaves every loop and call after a refusal, and reports a position without levels. */
export const UNWIND = changetype<Cost>(memory.data<u16>([2500, 500, 0, 0]));
/** One least-squares fit. */
export const FIT = changetype<Cost>(memory.data<u16>([740, 38, 0, 0]));
/** Size: satellites that are taken out of a fit. */
export const DOWNDATES = changetype<Cost>(memory.data<u16>([50, 0, 290, 0]));
/** Whether a mode has a solution, beside its fit. */
export const SUBSET_CHECK = changetype<Cost>(memory.data<u16>([330, 0, 0, 0]));
export const SECOND_ROOT = changetype<Cost>(memory.data<u16>([1950, 130, 0, 0]));
/** Prepares one column. Size: the columns before it in its matrix. */
export const MATRIX_COLUMN = changetype<Cost>(memory.data<u16>([500, 260, 310, 55]));
/** One axis of a matrix mode. Size: its columns. */
export const MATRIX_AXIS = changetype<Cost>(memory.data<u16>([100, 25, 110, 32]));
/** Size: the events that one may pass in the sort. */
export const EVENT_MOVES = changetype<Cost>(memory.data<u16>([290, 0, 55, 0]));
/** Looks through the fault list for one mode. Size: modes. */
export const SCAN = changetype<Cost>(memory.data<u16>([30, 0, 24, 0]));
/** Turns the closed forms to another position. */
export const DEPARTURE = changetype<Cost>(memory.data<u16>([120, 58, 0, 0]));
/** The ellipses of a mode that has no closed form. */
export const PLANAR_SUMS = changetype<Cost>(memory.data<u16>([200, 50, 0, 0]));
/** The rest of a departure that is not zero. */
export const PROJECTION = changetype<Cost>(memory.data<u16>([230, 80, 0, 0]));
/** Ranks a mode of a radius for the search. */
export const DEMAND = changetype<Cost>(memory.data<u16>([380, 0, 0, 0]));
/** Its s_i. */
export const SUBSET = changetype<Cost>(memory.data<u16>([200, 32, 0, 0]));
/** Its biases. */
export const BIASES = changetype<Cost>(memory.data<u16>([120, 48, 0, 0]));
/** Its faces. */
export const FACES = changetype<Cost>(memory.data<u16>([800, 0, 0, 0]));
/** Looks for a mode that the level has crossed. Size: modes. */
export const CROSSING = changetype<Cost>(memory.data<u16>([150, 0, 45, 0]));
export const MODEL_TERM = changetype<Cost>(memory.data<u16>([790, 49, 0, 0]));
/** One pass over the model's terms. Size: terms. */
export const WEIGH = changetype<Cost>(memory.data<u16>([150, 0, 110, 0]));
/** Adds a direction to the basis. Size: terms, and twice the dimensions. */
export const BASIS_VECTOR = changetype<Cost>(memory.data<u16>([190, 140, 105, 7]));
/** One term's part of the Hessian. Size: the entries of a matrix. */
export const OUTER_PRODUCT = changetype<Cost>(memory.data<u16>([270, 0, 14, 0]));
/** Size: the entries of a matrix. */
export const FAULT_FREE_HESSIAN = changetype<Cost>(memory.data<u16>([300, 130, 165, 6]));
/** Projects a point of the search for a radius. */
export const RADIUS_PROJECTION = changetype<Cost>(memory.data<u16>([900, 280, 0, 0]));
/** One pass over its model. Size: terms. */
export const RADIUS_WEIGH = changetype<Cost>(memory.data<u16>([120, 0, 70, 0]));
/** The faces of one of its terms. */
export const RADIUS_TERM = changetype<Cost>(memory.data<u16>([1000, 0, 0, 0]));
/** One mode's figure, for a caller that explains the epoch. */
export const FIGURE = changetype<Cost>(memory.data<u16>([200, 14, 0, 0]));

// Estimates. They only share the work out: the bound does not rest on them.

/** A fix from a cold start. */
export const USUAL_FIX = changetype<Cost>(memory.data<u16>([9000, 2200, 0, 0]));
/** Measuring one axis and finding its level. Size: modes, and columns. */
export const USUAL_MEASURE = changetype<Cost>(memory.data<u16>([4000, 300, 1500, 45]));
