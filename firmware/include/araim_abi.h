/* Generated from host/abi/ by `make abi`. Do not edit. */
#ifndef ARAIM_ABI_H
#define ARAIM_ABI_H

#include <stdint.h>

#define ARAIM_ABI_VERSION 2 /* Programs and modules of different versions refuse each other. */
#define ARAIM_MAX_SATELLITES 32 /* A set of satellites is one 32-bit mask. */
#define ARAIM_MAX_CONSTELLATIONS 4 /* Each has a receiver clock of its own. */
#define ARAIM_MAX_FAULTS 256 /* Holds the pairs of two full constellations; more would not fit the page. */
#define ARAIM_MAX_COLUMNS 16 /* Columns of fault matrices, over all faults. */
#define ARAIM_AXES 3 /* East, north and up; or ECEF x, y and z. */
#define ARAIM_MAX_ITERATIONS 10 /* The paper's cap on the optimiser's iterations, per axis. */
#define ARAIM_MIN_WORK 100000 /* The least maxWork. It pays for reading the largest request. */

/* What a request's satellites hold. */
typedef enum {
  ARAIM_KIND_GEOMETRY = 0, /* Lines of sight, variances and residuals */
  ARAIM_KIND_MEASUREMENTS = 1, /* Satellite positions and pseudoranges; the core finds the position */
  ARAIM_KIND_PREDICTION = 2, /* Satellite positions as seen from the hint; pseudoranges are ignored */
} araim_kind_t;

/* The instant whose ECEF frame holds the satellites' positions. The wrong one moves the fix by about 30 m. */
typedef enum {
  ARAIM_FRAME_NOT_STATED = 0, /* Invalid for measurements */
  ARAIM_FRAME_TRANSMISSION = 1, /* As an ephemeris gives them; the monitor allows for the Earth's rotation */
  ARAIM_FRAME_RECEPTION = 2, /* Already turned for the Earth's rotation */
} araim_frame_t;

/* Whether the pseudoranges hold the troposphere's delay. The wrong answer moves the height by about 7 m. */
typedef enum {
  ARAIM_TROPOSPHERE_NOT_STATED = 0, /* Invalid for measurements */
  ARAIM_TROPOSPHERE_INCLUDED = 1, /* They do; the monitor takes its model off them */
  ARAIM_TROPOSPHERE_REMOVED = 2, /* Already removed, at least as well as by that model */
} araim_troposphere_t;

/* Whose form of the risk equation is solved. */
typedef enum {
  ARAIM_CONVENTION_ADD = 0, /* The ARAIM Algorithm Description Document */
  ARAIM_CONVENTION_PAPER = 1, /* The paper; not for flying */
  ARAIM_CONVENTION_TIGHT = 2, /* The ADD's assumptions, with a radial HPL and less waste in the budgets */
} araim_convention_t;

/* Which position is reported. */
typedef enum {
  ARAIM_ESTIMATOR_OPTIMAL = 0, /* The one that makes the levels smallest */
  ARAIM_ESTIMATOR_BASELINE = 1, /* Weighted least squares */
} araim_estimator_t;

/* How the budgets are shared among fault modes. */
typedef enum {
  ARAIM_ALLOCATION_INTEGRITY = 0, /* Integrity risk optimally, false alerts equally */
  ARAIM_ALLOCATION_EQUAL = 1, /* Both equally; paper convention only */
  ARAIM_ALLOCATION_JOINT = 2, /* Both optimally; paper convention only */
} araim_allocation_t;

/* What a result gives for each fault. All but the first are for explaining an epoch, and not for flying it. */
typedef enum {
  ARAIM_FIGURE_THRESHOLD = 0, /* The threshold of its vertical test */
  ARAIM_FIGURE_EAST_RATIO = 1, /* Its all-in-view test's separation over threshold, with no exclusion tried. Radial under tight */
  ARAIM_FIGURE_NORTH_RATIO = 2, /* The same for north */
  ARAIM_FIGURE_UP_RATIO = 3, /* The same for the vertical */
  ARAIM_FIGURE_EAST_SHARE = 4, /* Its share of the integrity risk at the level. Radial under tight */
  ARAIM_FIGURE_NORTH_SHARE = 5, /* The same for north */
  ARAIM_FIGURE_UP_SHARE = 6, /* The same for the vertical */
  ARAIM_FIGURE_UNMONITORED = 7, /* The faults are those that were passed over, with no exclusion tried */
} araim_figure_t;

/* The model of multipath and receiver noise. */
typedef enum {
  ARAIM_USER_MODEL_AIRBORNE = 0, /* The GPS airborne model for one frequency */
  ARAIM_USER_MODEL_GALILEO = 1, /* The table for the Galileo E1/E5a combination */
  ARAIM_USER_MODEL_DUAL_FREQUENCY = 2, /* ADD v4.2's model of a whole combination, with what it leaves of the ionosphere */
  ARAIM_USER_MODEL_NONE = 3, /* No noise, multipath or troposphere is added: addedVarianceM2 must hold them all */
} araim_user_model_t;

/* The verdict on an epoch. Zero is not a usable one, so a blank result is safe. */
typedef enum {
  ARAIM_STATUS_INVALID = 0, /* The request was malformed */
  ARAIM_STATUS_UNAVAILABLE = 1, /* Integrity cannot be stated */
  ARAIM_STATUS_ALERT = 2, /* A fault was found and not removed; do not use the position */
  ARAIM_STATUS_EXCLUDED = 3, /* A fault was found and removed; the levels hold for the new position */
  ARAIM_STATUS_OK = 4, /* Every test passed; the levels hold */
} araim_status_t;

/* Why an epoch is not usable. The index of the satellite, constellation or fault is given beside it. */
typedef enum {
  ARAIM_REASON_NONE = 0,
  ARAIM_REASON_TOO_FEW_SATELLITES = 1, /* too few satellites */
  ARAIM_REASON_SINGULAR_GEOMETRY = 2, /* geometry is singular */
  ARAIM_REASON_UNMONITORED_RISK = 3, /* unmonitored risk uses up the integrity budget */
  ARAIM_REASON_NO_CONVERGENCE = 4, /* geometry and ranges give no position fix */
  ARAIM_REASON_NUMERICAL_FAILURE = 5, /* geometry is too weak for a finite level */
  ARAIM_REASON_FAULT_DETECTED = 6, /* a separation test failed */
  ARAIM_REASON_EXCLUSION_FAILED = 7, /* a separation test failed and no exclusion passed */
  ARAIM_REASON_ABI_VERSION = 8, /* abiVersion is not the module's */
  ARAIM_REASON_KIND = 9, /* kind is unknown */
  ARAIM_REASON_CONVENTION = 10, /* convention is unknown */
  ARAIM_REASON_ESTIMATOR = 11, /* estimator is unknown */
  ARAIM_REASON_ALLOCATION = 12, /* allocation is unknown, or needs the paper convention */
  ARAIM_REASON_FLAG = 13, /* exclusion, faultsGiven, hasHint, hasProtect, hasStart, wantDetail and wantStart must be 0 or 1 */
  ARAIM_REASON_MAX_ITERATIONS = 14, /* maxIterations must be from 0 to 10 */
  ARAIM_REASON_SATELLITE_COUNT = 15, /* satelliteCount is above the capacity */
  ARAIM_REASON_FAULT_COUNT = 16, /* faultCount is above the capacity, or is not 0 with the automatic list */
  ARAIM_REASON_COLUMN_COUNT = 17, /* columnCount is above the capacity */
  ARAIM_REASON_P_HMI_VERT = 18, /* budget.pHmiVert must be at least 1e-30 and below 1 */
  ARAIM_REASON_P_HMI_HOR = 19, /* budget.pHmiHor must be at least 1e-30 and below 1 */
  ARAIM_REASON_P_FA_VERT = 20, /* budget.pFaVert must be at least 1e-30 and below 1 */
  ARAIM_REASON_P_FA_HOR = 21, /* budget.pFaHor must be at least 1e-30 and below 1 */
  ARAIM_REASON_P_THRES = 22, /* budget.pThres must be at least 0 and below 1 */
  ARAIM_REASON_P_EMT = 23, /* budget.pEmt must be from 0 to 1 */
  ARAIM_REASON_N_ES = 24, /* budget.nEs must be from 1 to 1e9 */
  ARAIM_REASON_EXPOSURE_S = 25, /* budget.exposureS must be from 0 to 1e9 s */
  ARAIM_REASON_SIGMA_ACC_MAX_VERT = 26, /* budget.sigmaAccMaxVert must be at least 0 */
  ARAIM_REASON_SIGMA_ACC_MAX_HOR = 27, /* budget.sigmaAccMaxHor must be at least 0 */
  ARAIM_REASON_EMT_MAX = 28, /* budget.emtMax must be at least 0 */
  ARAIM_REASON_P_NOT_MONITORED = 29, /* pNotMonitored must be from 0 to 1, and 0 with the automatic list */
  ARAIM_REASON_HINT = 30, /* hintEcefM must be within 1e8 m of the Earth's centre, and a prediction needs it */
  ARAIM_REASON_MASK_DEG = 31, /* maskDeg must be from 0 to 90 */
  ARAIM_REASON_DAY_OF_YEAR = 32, /* dayOfYear must be from 0 to 367 */
  ARAIM_REASON_FRAME = 33, /* frame must be stated: transmission or reception */
  ARAIM_REASON_TROPOSPHERE = 34, /* troposphere must be stated: included or removed */
  ARAIM_REASON_P_CONST = 35, /* pConst must be at least 0 and below 1 */
  ARAIM_REASON_DURATION_SAT_S = 36, /* durationSatS must be from 1e-3 to 1e12 s */
  ARAIM_REASON_DURATION_CONST_S = 37, /* durationConstS must be from 1e-3 to 1e12 s */
  ARAIM_REASON_CONSTELLATION = 38, /* constellation is above the capacity */
  ARAIM_REASON_DUPLICATE_SATELLITE = 39, /* id is a duplicate */
  ARAIM_REASON_LOS = 40, /* los must have a length of 1 +/- 0.001 */
  ARAIM_REASON_VAR_INT = 41, /* varInt must be from 1e-12 to 1e12 m^2 */
  ARAIM_REASON_VAR_ACC = 42, /* varAcc must be from 1e-12 to 1e12 m^2 */
  ARAIM_REASON_BIAS_INT = 43, /* biasInt must be from 0 to 1e6 m */
  ARAIM_REASON_BIAS_ACC = 44, /* biasAcc must be from 0 to 1e6 m */
  ARAIM_REASON_P_SAT = 45, /* pSat must be at least 0 and below 1 */
  ARAIM_REASON_RESIDUAL = 46, /* residual must be within 1e9 m of 0 */
  ARAIM_REASON_SATELLITE_POSITION = 47, /* ecefM must be from 6.5e6 to 1e8 m from the Earth's centre */
  ARAIM_REASON_PSEUDORANGE = 48, /* pseudorangeM must be within 1e9 m of 0 */
  ARAIM_REASON_URA = 49, /* uraM must be from 0 to 1e5 m */
  ARAIM_REASON_URE = 50, /* ureM must be from 0 to 1e5 m */
  ARAIM_REASON_USER_MODEL = 51, /* userModel is unknown */
  ARAIM_REASON_USER_VARIANCE_SCALE = 52, /* userVarianceScale must be from 0 to 1e9 */
  ARAIM_REASON_ADDED_VARIANCE = 53, /* addedVariance must be from 0 to 1e12 m^2, and with the user model none leave no variance at 0 */
  ARAIM_REASON_SEARCH_START = 54, /* searchStart must be within 1e6 of 0 */
  ARAIM_REASON_PRIOR = 55, /* prior must be from 0 to 1 */
  ARAIM_REASON_FAULT_SATELLITES = 56, /* satellites must be among those of the request, and a matrix fault has none */
  ARAIM_REASON_FAULT_MATRIX = 57, /* matrix must be finite, and take the next unused columns */
  ARAIM_REASON_ADDED_LEVEL = 58, /* addedHplM and addedVplM must be from 0 to 1e6 m */
  ARAIM_REASON_RUNTIME_TRAP = 59, /* the WebAssembly runtime trapped */
  ARAIM_REASON_IMPLAUSIBLE_POSITION = 60, /* the ranges put the receiver deep underground or beyond low orbit */
  ARAIM_REASON_BEYOND_REACH = 61, /* the levels would reach too far from the fix for its geometry to hold */
  ARAIM_REASON_PROTECT = 62, /* protect must be within 1e8 m of the origin, and needs the add or the tight convention */
  ARAIM_REASON_MAX_WORK = 63, /* maxWork must be at least 100000 */
  ARAIM_REASON_OUT_OF_WORK = 64, /* maxWork is too little for this epoch */
  ARAIM_REASON_WANT_START = 65, /* wantStart excludes detail */
  ARAIM_REASON_FIGURE = 66, /* figure is unknown, or needs wantDetail */
} araim_reason_t;

/* The risks allowed per operation, and the limits that the optimiser keeps. */
typedef struct {
  double p_hmi_vert; /* Integrity risk, vertical [probability]. */
  double p_hmi_hor; /* Integrity risk, horizontal [probability]. */
  double p_fa_vert; /* False alerts, vertical [probability]. */
  double p_fa_hor; /* False alerts, horizontal [probability]. */
  double p_thres; /* The automatic fault list ends when this much is left unmonitored [probability]. */
  double p_emt; /* Faults at least this likely count toward the EMT [probability]. */
  double n_es; /* Effective number of independent samples in an operation [count]. */
  double exposure_s; /* Length of an operation [s]. */
  double sigma_acc_max_vert; /* Limit on the vertical accuracy sigma [m]. 0 keeps the baseline; infinity is no limit. */
  double sigma_acc_max_hor; /* The same for east and for north, each [m]. */
  double emt_max; /* Limit on the effective monitor threshold [m]. Infinity is no limit. */
} araim_budget_t;
typedef char araim_budget_size_check[sizeof(araim_budget_t) == 88 ? 1 : -1];

/* What the satellites of one constellation share. */
typedef struct {
  double p_const; /* Prior of a fault of the whole constellation [probability]. */
  double duration_sat_s; /* Mean duration of a satellite fault [s]. */
  double duration_const_s; /* Mean duration of a constellation fault [s]. */
} araim_constellation_t;
typedef char araim_constellation_size_check[sizeof(araim_constellation_t) == 24 ? 1 : -1];

/* A satellite of a receiver that has its own navigation solution. */
typedef struct {
  uint8_t constellation; /* Index into the request's constellations. */
  uint8_t user_model; /* A UserModel. Ignored in a ready geometry. */
  uint16_t number; /* Unique within the constellation, such as the PRN. */
  float search_start[ARAIM_AXES]; /* With hasStart: its coefficients in an earlier result, or 0. */
  double p_sat; /* Prior of a fault of this satellite [probability]. */
  double bias_int_m; /* Largest nominal bias, for integrity [m]. */
  double bias_acc_m; /* Largest nominal bias, for accuracy and continuity [m]. */
  double los[ARAIM_AXES]; /* Unit vector toward the satellite [east, north, up]. */
  double var_int_m2; /* Range variance for integrity [m^2]. */
  double var_acc_m2; /* Range variance for accuracy and continuity [m^2]. */
  double residual_m; /* Measured minus predicted range at the receiver's own position [m]. */
} araim_geometry_t;
typedef char araim_geometry_size_check[sizeof(araim_geometry_t) == 88 ? 1 : -1];

/* A satellite from which the core finds the position. */
typedef struct {
  uint8_t constellation; /* Index into the request's constellations. */
  uint8_t user_model; /* A UserModel. Ignored in a ready geometry. */
  uint16_t number; /* Unique within the constellation, such as the PRN. */
  float search_start[ARAIM_AXES]; /* With hasStart: its coefficients in an earlier result, or 0. */
  double p_sat; /* Prior of a fault of this satellite [probability]. */
  double bias_int_m; /* Largest nominal bias, for integrity [m]. */
  double bias_acc_m; /* Largest nominal bias, for accuracy and continuity [m]. */
  double ecef_m[ARAIM_AXES]; /* Position at transmission, in the ECEF frame that the request states [m]. */
  double pseudorange_m; /* Free of ionosphere, satellite clock and group delay. The request says if of troposphere too [m]. */
  double ura_m; /* Orbit and clock sigma for integrity [m]. */
  double ure_m; /* Orbit and clock sigma for accuracy and continuity [m]. */
  double user_variance_scale; /* Multiplies the user model's variance: the combination's gain, unsettled smoothing [1]. */
  double added_variance_m2; /* Of causes that the caller has worked out, for integrity and accuracy alike [m^2]. */
} araim_measurement_t;
typedef char araim_measurement_size_check[sizeof(araim_measurement_t) == 104 ? 1 : -1];

/* The request's kind says which member applies. */
typedef union {
  araim_geometry_t geometry; /* For a ready geometry. */
  araim_measurement_t measurement; /* For the others. */
} araim_satellite_t;
typedef char araim_satellite_size_check[sizeof(araim_satellite_t) == 104 ? 1 : -1];

/* A fault mode: a set of satellites, or columns of a fault matrix. */
typedef struct {
  double prior; /* [probability] */
  uint32_t satellites; /* Bit k is the request's satellite k. 0 for a matrix fault. */
  uint8_t first_column; /* Index of the matrix's first column. Matrices take the columns in order. */
  uint8_t column_count; /* Columns of the matrix. 0 for a set of satellites. */
} araim_fault_t;
typedef char araim_fault_size_check[sizeof(araim_fault_t) == 16 ? 1 : -1];

/* One column of the paper's A_fault. */
typedef struct {
  double rows[ARAIM_MAX_SATELLITES]; /* Range error of each satellite per unit of fault [1]. */
} araim_column_t;
typedef char araim_column_size_check[sizeof(araim_column_t) == 256 ? 1 : -1];

/* One epoch. The core reads it and never writes to it. */
typedef struct {
  uint32_t abi_version; /* ABI_VERSION. */
  uint8_t kind; /* A Kind. */
  uint8_t frame; /* A Frame. Measurements must state it. */
  uint8_t troposphere; /* A Troposphere. Measurements must state it. */
  uint8_t convention; /* A Convention. */
  uint8_t estimator; /* An Estimator. */
  uint8_t allocation; /* An Allocation. */
  uint8_t exclusion; /* 1 to try exclusion after a detection. This raises every level. */
  uint8_t faults_given; /* 1 to monitor the faults below, 0 for the automatic list. */
  uint8_t has_hint; /* 1 if hintEcefM is set. */
  uint8_t want_detail; /* 1 to have the result's satellites and faults filled in. */
  uint8_t max_iterations; /* Cap on the optimiser's iterations per axis, 0 to MAX_ITERATIONS. Any cap is safe. */
  uint16_t satellite_count; /* Satellites in use below. */
  uint16_t fault_count; /* Faults in use below. */
  uint16_t column_count; /* Columns in use below. */
  araim_budget_t budget; /* Risks and limits. */
  double p_not_monitored; /* Prior of all that the given faults leave out [probability]. */
  double hint_ecef_m[ARAIM_AXES]; /* Where the position fix starts, or the place of a prediction [m]. */
  double mask_deg; /* Satellites below this elevation are not used [degrees]. Ignored in a ready geometry. */
  double day_of_year; /* For the troposphere; 1 on 1 January [days]. */
  double protect_m[ARAIM_AXES]; /* The caller's own position: ECEF, or for a ready geometry east, north, up from its origin [m]. */
  double added_hpl_m; /* Added to every horizontal level: an error that all ranges share, such as a base's position [m]. */
  double added_vpl_m; /* The same for the vertical ones [m]. */
  uint8_t has_protect; /* 1 to have levels for protectM too. */
  uint8_t has_start; /* 1 if the search starts from the satellites' searchStart. */
  uint8_t want_start; /* 1 to have the all-in-view coefficients in the result's satellites. Not with wantDetail. */
  uint8_t figure; /* A Figure: what the result's faults tell. Any but the first needs wantDetail. */
  uint32_t max_work; /* The most work that the call may do, at least MIN_WORK; 0 is no limit [M7 instructions]. */
  uint8_t letters[ARAIM_MAX_CONSTELLATIONS]; /* Of each constellation, as in RINEX, or 0. The monitor does not read them. */
  araim_constellation_t constellations[ARAIM_MAX_CONSTELLATIONS]; /* Read only where a satellite names it. */
  araim_satellite_t satellites[ARAIM_MAX_SATELLITES]; /* In any order. */
  araim_fault_t faults[ARAIM_MAX_FAULTS]; /* The caller's own list. */
  araim_column_t columns[ARAIM_MAX_COLUMNS]; /* Of the fault matrices. */
} araim_request_t;
typedef char araim_request_size_check[sizeof(araim_request_t) == 11832 ? 1 : -1];

/* Each is +infinity unless the status is ok or excluded. */
typedef struct {
  double vpl_m; /* Vertical protection level [m]. */
  double hpl_m; /* Horizontal protection level [m]. */
  double emt_m; /* Effective monitor threshold [m]. */
  double sigma_acc_m; /* Vertical accuracy sigma [m]. */
} araim_levels_t;
typedef char araim_levels_size_check[sizeof(araim_levels_t) == 32 ? 1 : -1];

/* What one satellite gave to the position. All zero for one below the mask. */
typedef struct {
  double coefficients[ARAIM_AXES]; /* Position change per metre of residual [east, north, up]. */
  double los[ARAIM_AXES]; /* Unit vector toward the satellite [east, north, up]. */
  double var_int_m2; /* Range variance for integrity [m^2]. */
  double var_acc_m2; /* Range variance for accuracy and continuity [m^2]. */
  double residual_m; /* Measured minus predicted range, before the correction [m]. */
} araim_satellite_result_t;
typedef char araim_satellite_result_size_check[sizeof(araim_satellite_result_t) == 72 ? 1 : -1];

/* A fault mode that was monitored. */
typedef struct {
  araim_fault_t fault; /* The mode. */
  double threshold_m; /* Threshold of its vertical separation test [m], or the request's figure. */
} araim_fault_result_t;
typedef char araim_fault_result_size_check[sizeof(araim_fault_result_t) == 24 ? 1 : -1];

/* The verdict on one epoch. Array entries beyond their counts mean nothing. */
typedef struct {
  uint8_t status; /* A Status. */
  uint8_t reason; /* A Reason. */
  int16_t reason_index; /* The satellite, constellation or fault that an invalid request is about, or -1. */
  uint8_t has_position; /* 1 if the correction is set, and with measurements the position. */
  uint8_t iterations[ARAIM_AXES]; /* Of the optimiser [east, north, up]. */
  uint32_t used; /* Bit k: the request's satellite k is in the position. */
  uint32_t excluded; /* Bit k: the request's satellite k was excluded. */
  uint16_t satellite_count; /* Satellites filled in below: the request's, or 0. */
  uint16_t fault_count; /* Faults filled in below: monitoredCount, or 0. */
  uint16_t monitored_count; /* Fault modes that were monitored. */
  uint8_t exclusion_tries; /* Exclusion candidates that were tried. */
  araim_levels_t levels; /* These protect the position of this result, and no other. */
  araim_levels_t baseline; /* What the baseline estimator would give, for comparison. They protect nothing here. */
  double axis_levels_m[ARAIM_AXES]; /* Protection level of each axis, or +infinity [m east, north, up]. */
  double correction_m[ARAIM_AXES]; /* Coefficients times residuals: add it to the position of the residuals [m east, north, up]. */
  double ecef_m[ARAIM_AXES]; /* The position, correction included [m]. Zero for a ready geometry. */
  double latitude_deg; /* WGS 84 [degrees]. */
  double longitude_deg; /* WGS 84 [degrees]. */
  double height_m; /* Above the WGS 84 ellipsoid [m]. */
  double clocks_m[ARAIM_MAX_CONSTELLATIONS]; /* The receiver's clock less each constellation's time, times c; 0 for one not in use [m]. */
  double p_not_monitored; /* Prior of all faults that were not monitored, pAdded included [probability]. */
  double p_added; /* Prior of the modes that an exclusion left without a solution [probability]. */
  double risk_share; /* The factor on the integrity budget in the level equation [1]. */
  double test_ratio; /* Largest all-in-view separation over its threshold; above 1 is a detection [1]. */
  double fault_free_threshold_m; /* Vertical threshold of the paper convention's fault-free mode [m], or its figure. */
  double own_vpl_m; /* Vertical level of the request's protectM; +infinity without it, or unless usable [m]. */
  double own_hpl_m; /* Horizontal level of the same [m]. */
  double horizontal_k; /* Under the tight convention, each horizontal threshold over its sigma; else 0 [1]. */
  uint32_t work; /* What the call was charged against maxWork, at least what it did; 0 with no limit. */
  uint32_t suspected; /* In an alert, bit k: without these the tests pass, but there are no levels. */
  araim_satellite_result_t satellites[ARAIM_MAX_SATELLITES]; /* In the request's order. */
  araim_fault_result_t faults[ARAIM_MAX_FAULTS]; /* The list that was monitored. */
} araim_result_t;
typedef char araim_result_size_check[sizeof(araim_result_t) == 8736 ? 1 : -1];

/* One satellite, as a receiver's own tracking and orbits would give it. */
typedef struct {
  uint8_t system; /* An araim_system_t. */
  uint8_t user_model; /* A UserModel. Ignored in a ready geometry. */
  uint16_t number; /* Unique within the constellation, such as the PRN. */
  double ecef_m[ARAIM_AXES]; /* Position at transmission, in the ECEF frame that the request states [m]. */
  double pseudorange_m; /* Free of ionosphere, satellite clock and group delay. The request says if of troposphere too [m]. */
  double ura_m; /* Orbit and clock sigma for integrity [m]. */
  double ure_m; /* Orbit and clock sigma for accuracy and continuity [m]. */
  double bias_int_m; /* Largest nominal bias, for integrity [m]. */
  double user_variance_scale; /* Multiplies the user model's variance: the combination's gain, unsettled smoothing [1]. */
  double added_variance_m2; /* Of causes that the caller has worked out, for integrity and accuracy alike [m^2]. */
} araim_plain_range_t;
typedef char araim_plain_range_size_check[sizeof(araim_plain_range_t) == 80 ? 1 : -1];

/* What the function of araim_server_set_fill is given, to fill a request from. */
typedef struct {
  double time; /* Since 1980-01-06, in GPS time [s]. */
  double day_of_year; /* For the troposphere; 1 on 1 January [days]. */
  double protect_m[ARAIM_AXES]; /* The caller's own position: ECEF, or for a ready geometry east, north, up from its origin [m]. */
  uint8_t has_protect; /* 1 to have levels for protectM too. */
  uint8_t frame; /* A Frame. Measurements must state it. */
  uint8_t troposphere; /* A Troposphere. Measurements must state it. */
  uint16_t satellite_count; /* Satellites in use below. */
  araim_plain_range_t satellites[ARAIM_MAX_SATELLITES]; /* In any order. */
} araim_plain_epoch_t;
typedef char araim_plain_epoch_size_check[sizeof(araim_plain_epoch_t) == 2608 ? 1 : -1];

#define ARAIM_DEFAULT_FAULT_DURATION_S 3600
#define ARAIM_DEFAULT_MASK_DEG 5

/* A block is its head, then counted arrays: {offset, bytes per entry, capacity, offset of the uint16_t count}. */
#define ARAIM_REQUEST_HEAD_BYTES 312
#define ARAIM_REQUEST_SECTIONS {{312, 104, 32, 16}, {3640, 16, 256, 18}, {7736, 256, 16, 20}}
#define ARAIM_RESULT_HEAD_BYTES 288
#define ARAIM_RESULT_SECTIONS {{288, 72, 32, 16}, {2592, 24, 256, 18}}

#endif
