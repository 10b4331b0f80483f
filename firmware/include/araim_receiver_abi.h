/* Generated from host/abi/ by `make abi`. Do not edit. */
#ifndef ARAIM_RECEIVER_ABI_H
#define ARAIM_RECEIVER_ABI_H

#include "araim_abi.h"

#define ARAIM_RECEIVER_ABI_VERSION 2 /* Changes only when a program built for the old layout would misread the new. */
#define ARAIM_RECEIVER_SYSTEMS 4 /* The members of System. */
#define ARAIM_RECEIVER_SATELLITES 141 /* Of all systems. */
#define ARAIM_RECEIVER_MAX_INPUT_BYTES 256 /* Bytes of a stream that one call takes. */
#define ARAIM_RECEIVER_MAX_OBSERVATIONS 256 /* As many as fit the room of the longest UBX frame. */
#define ARAIM_RECEIVER_MAX_NOTES 24 /* Kinds of remark on one frame. */
#define ARAIM_RECEIVER_NOTED_BYTES 8 /* They have a bit for each NoteCode. */
#define ARAIM_RECEIVER_CONDITIONS 6 /* The members of Condition. */
#define ARAIM_RECEIVER_DELAYS 5 /* Group delays in a record. */
#define ARAIM_RECEIVER_IONOSPHERE_TERMS 4 /* Of each polynomial of the broadcast ionosphere. */
#define ARAIM_RECEIVER_GPS_SATELLITES 32 /* The highest number of a GPS satellite. */
#define ARAIM_RECEIVER_GALILEO_SATELLITES 36 /* The highest number of a Galileo satellite. */
#define ARAIM_RECEIVER_BEIDOU_SATELLITES 63 /* The highest number of a BeiDou satellite. */
#define ARAIM_RECEIVER_QZSS_SATELLITES 10 /* The highest number of a QZSS satellite. */
#define ARAIM_RECEIVER_BROADCAST (-1) /* In place of a URA or URE: take the accuracy that the satellite broadcasts. */
#define ARAIM_RECEIVER_CN0_STEPS_PER_DB 4 /* The unit of an observation's cn0. */
#define ARAIM_RECEIVER_MAX_CODE_MISMATCH_M 30 /* Two codes of one frequency differ by some metres of bias and multipath. */
#define ARAIM_RECEIVER_SMOOTHING_TIME_S 100 /* The time constant of carrier smoothing. */
#define ARAIM_RECEIVER_RECOVERY_EPOCHS 2 /* After an alert, one verdict must stand for this many epochs. */
#define ARAIM_RECEIVER_RECOVERY_S 5 /* And for this long. */
#define ARAIM_RECEIVER_RETURN_S 20 /* Time that has gone back over a leap must stand for this long. */
#define ARAIM_RECEIVER_MAX_SILENCE_S 120 /* A satellite of a UBX stream is used only this long after its last page. */
#define ARAIM_RECEIVER_MISFIT_SUSPECTS 3 /* So many satellites at odds with the error model show that it does not fit. */
#define ARAIM_RECEIVER_MISFIT_WINDOW_S 45 /* They must be so within this long. */
#define ARAIM_RECEIVER_MISFIT_HOLD_S 600 /* The levels are then withheld for this long. */
#define ARAIM_RECEIVER_MAX_BASE_OBSERVATIONS 80 /* Of a base's epoch. Signals that are never used give way. */
#define ARAIM_RECEIVER_MAX_BASE_AGE_S 15 /* A base's corrections serve for this long. */
#define ARAIM_RECEIVER_MAX_BASE_DISTANCE_M 20000 /* And this far from it. */
#define ARAIM_RECEIVER_STORM_HOLD_S 300 /* They do not for this long after the ionosphere has differed between the two ends. */
#define ARAIM_RECEIVER_MAX_IONOSPHERE_AGE_S 259200 /* The broadcast ionosphere serves this long before and after its time. */
#define ARAIM_RECEIVER_WORK_PER_BYTE 3000 /* The most that a byte of a stream costs the front end [M7 instructions]. */
#define ARAIM_RECEIVER_WORK_PER_EPOCH 4200000 /* And each epoch beside its bytes, from its request to its report. */
#define ARAIM_RECEIVER_WORK_BACKLOG_BYTES 20000 /* No more work is put off than that of this many bytes. */
#define ARAIM_RECEIVER_MAX_ON_AIR_S 21600 /* A file's record has no say for longer than this after it was sent. */
#define ARAIM_RECEIVER_REQUEST_HEAD_BYTES 312 /* A request up to its satellites. */
#define ARAIM_RECEIVER_REQUEST_BLOCK_BYTES 3640 /* A request with all its satellites. */
#define ARAIM_RECEIVER_RESULT_HEAD_BYTES 288 /* What `judge` reads of a result. */
#define ARAIM_RECEIVER_SIGNAL_GPS_1C 2 /* RINEX's 1C. */
#define ARAIM_RECEIVER_SIGNAL_GPS_1P 3 /* RINEX's 1P. */
#define ARAIM_RECEIVER_SIGNAL_GPS_1W 4 /* RINEX's 1W. */
#define ARAIM_RECEIVER_SIGNAL_GPS_2C 8 /* RINEX's 2C. */
#define ARAIM_RECEIVER_SIGNAL_GPS_2P 9 /* RINEX's 2P. */
#define ARAIM_RECEIVER_SIGNAL_GPS_2W 10 /* RINEX's 2W. */
#define ARAIM_RECEIVER_SIGNAL_GPS_2S 15 /* RINEX's 2S. */
#define ARAIM_RECEIVER_SIGNAL_GPS_2L 16 /* RINEX's 2L. */
#define ARAIM_RECEIVER_SIGNAL_GPS_2X 17 /* RINEX's 2X. */
#define ARAIM_RECEIVER_SIGNAL_GPS_5I 22 /* RINEX's 5I. */
#define ARAIM_RECEIVER_SIGNAL_GPS_5Q 23 /* RINEX's 5Q. */
#define ARAIM_RECEIVER_SIGNAL_GPS_5X 24 /* RINEX's 5X. */
#define ARAIM_RECEIVER_SIGNAL_GPS_1S 30 /* RINEX's 1S. */
#define ARAIM_RECEIVER_SIGNAL_GPS_1L 31 /* RINEX's 1L. */
#define ARAIM_RECEIVER_SIGNAL_GPS_1X 32 /* RINEX's 1X. */
#define ARAIM_RECEIVER_SIGNAL_GPS_1Y 33 /* RINEX's 1Y. */
#define ARAIM_RECEIVER_SIGNAL_GPS_2Y 34 /* RINEX's 2Y. */
#define ARAIM_RECEIVER_SIGNAL_GPS_2D 35 /* RINEX's 2D. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_1C 2 /* RINEX's 1C. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_1A 3 /* RINEX's 1A. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_1B 4 /* RINEX's 1B. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_1X 5 /* RINEX's 1X. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_1Z 6 /* RINEX's 1Z. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_6C 8 /* RINEX's 6C. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_6A 9 /* RINEX's 6A. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_6B 10 /* RINEX's 6B. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_6X 11 /* RINEX's 6X. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_6Z 12 /* RINEX's 6Z. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_7I 14 /* RINEX's 7I. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_7Q 15 /* RINEX's 7Q. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_7X 16 /* RINEX's 7X. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_8I 18 /* RINEX's 8I. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_8Q 19 /* RINEX's 8Q. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_8X 20 /* RINEX's 8X. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_5I 22 /* RINEX's 5I. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_5Q 23 /* RINEX's 5Q. */
#define ARAIM_RECEIVER_SIGNAL_GALILEO_5X 24 /* RINEX's 5X. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_2I 2 /* RINEX's 2I. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_2Q 3 /* RINEX's 2Q. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_2X 4 /* RINEX's 2X. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_6I 8 /* RINEX's 6I. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_6Q 9 /* RINEX's 6Q. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_6X 10 /* RINEX's 6X. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_7I 14 /* RINEX's 7I. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_7Q 15 /* RINEX's 7Q. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_7X 16 /* RINEX's 7X. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_5D 22 /* RINEX's 5D. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_5P 23 /* RINEX's 5P. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_5X 24 /* RINEX's 5X. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_7D 25 /* RINEX's 7D. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_1D 30 /* RINEX's 1D. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_1P 31 /* RINEX's 1P. */
#define ARAIM_RECEIVER_SIGNAL_BEIDOU_1X 32 /* RINEX's 1X. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_1C 2 /* RINEX's 1C. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_1E 3 /* RINEX's 1E. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_6S 9 /* RINEX's 6S. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_6L 10 /* RINEX's 6L. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_6X 11 /* RINEX's 6X. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_2S 15 /* RINEX's 2S. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_2L 16 /* RINEX's 2L. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_2X 17 /* RINEX's 2X. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_5I 22 /* RINEX's 5I. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_5Q 23 /* RINEX's 5Q. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_5X 24 /* RINEX's 5X. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_1S 30 /* RINEX's 1S. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_1L 31 /* RINEX's 1L. */
#define ARAIM_RECEIVER_SIGNAL_QZSS_1X 32 /* RINEX's 1X. */
#define ARAIM_RECEIVER_MAX_OUTPUT_BYTES 512 /* Holds the messages of any one epoch. */
#define ARAIM_RECEIVER_MAX_NAMED 4 /* Excluded satellites that a report names. Each takes a sentence, and the line must carry them in time. */
#define ARAIM_RECEIVER_SAME_INSTANT_MS 15 /* A fix is of an epoch if it is this near its instant. */
#define ARAIM_RECEIVER_MAX_AGE_MS 500 /* A fix is stale once the stream has spoken of a time this much later. */
#define ARAIM_RECEIVER_DEFAULT_MAX_LATE_MS 250 /* The most lag that ArduPilot can allow for. */
#define ARAIM_RECEIVER_CRYSTAL_ERROR_PPM 200 /* A crystal's error, over its life and range of temperature. */
#define ARAIM_RECEIVER_DEFAULT_HAL_M 50 /* The guard's horizontal alert limit, unless it is given one. */
#define ARAIM_RECEIVER_DEFAULT_VAL_M 100 /* And its vertical one. */
#define ARAIM_RECEIVER_DEFAULT_RATE_HZ 5 /* What ArduPilot needs. */
#define ARAIM_RECEIVER_WORK_PER_S 9000000 /* Of the monitor's units of work: what an STM32F405 has time for. */
#define ARAIM_RECEIVER_UBX_RECEIVER_BAUD 460800 /* At which an epoch's ranges take a quarter of the time to the next. */
#define ARAIM_RECEIVER_UBX_AUTOPILOT_BAUD 115200 /* Both autopilots try it, and then name their own. */
#define ARAIM_RECEIVER_DEFAULT_SYSTEM_ID 1 /* MAVLink's first vehicle. */
#define ARAIM_RECEIVER_DEFAULT_COMPONENT_ID 220 /* MAV_COMP_ID_GPS. */

/* What the export `run` does. It returns an Event. */
typedef enum {
  ARAIM_RECEIVER_OPERATION_START = 0, /* Forgets all that was heard, and checks the settings and the exceptions. Gives done or refused */
  ARAIM_RECEIVER_OPERATION_FEED = 1, /* Decodes the input and adds its records. Gives request or drained; call it until drained */
  ARAIM_RECEIVER_OPERATION_ADD_EPHEMERIS = 2, /* Takes the ephemeris block. Gives done or refused */
  ARAIM_RECEIVER_OPERATION_ADD_EPOCH = 3, /* Takes the epoch block. Gives request or refused */
  ARAIM_RECEIVER_OPERATION_JUDGE = 4, /* Takes the result block, which answers the last request, and completes the verdict. Gives done or refused */
  ARAIM_RECEIVER_OPERATION_DECODE = 5, /* Decodes the input up to the next event, and adds nothing. Call it until drained */
  ARAIM_RECEIVER_OPERATION_DILUTE = 6, /* Gives the report's fix its dilutions and horizontal accuracy, from the request's satellites. Gives done */
  ARAIM_RECEIVER_OPERATION_WRITE = 7, /* Writes the report block to the output block, as `judge` does for a guard. Gives done or refused */
  ARAIM_RECEIVER_OPERATION_ADD_IONOSPHERE = 8, /* Takes the ionosphere block. Gives done; or refused, and then none are in force */
  ARAIM_RECEIVER_OPERATION_ADD_BASE_EPOCH = 9, /* Takes the baseEpoch block. Gives done or refused */
  ARAIM_RECEIVER_OPERATION_FEED_BASE = 10, /* Takes the input as a base station's, or for UBX as the autopilot's, once `feed` has drained */
} araim_receiver_operation_t;

/* How an operation ended. */
typedef enum {
  ARAIM_RECEIVER_EVENT_REFUSED = 0, /* The settings or the record cannot be used, or the call is out of turn */
  ARAIM_RECEIVER_EVENT_DONE = 1,
  ARAIM_RECEIVER_EVENT_DRAINED = 2, /* All of the input is taken */
  ARAIM_RECEIVER_EVENT_REQUEST = 3, /* The request block is ready for the monitor */
  ARAIM_RECEIVER_EVENT_EPHEMERIS = 4, /* The ephemeris block is filled */
  ARAIM_RECEIVER_EVENT_EPOCH = 5, /* The epoch block is filled */
  ARAIM_RECEIVER_EVENT_PASSED = 6, /* A frame gave no record */
  ARAIM_RECEIVER_EVENT_UNDATED = 7, /* An RTCM message needs the week, which is not known; the decoding block says what is known */
  ARAIM_RECEIVER_EVENT_FIX = 8, /* For the receiver's position, one follows each epoch: the fix block has the NAV-PVT of its instant, or none */
  ARAIM_RECEIVER_EVENT_IONOSPHERE = 9, /* The ionosphere block is filled */
  ARAIM_RECEIVER_EVENT_FRAME = 10, /* For UBX: a frame has come, and has yet to be read */
  ARAIM_RECEIVER_EVENT_TO_AUTOPILOT = 11, /* For UBX: send the output block to the autopilot, and call again */
  ARAIM_RECEIVER_EVENT_TO_RECEIVER = 12, /* The same, to the receiver */
} araim_receiver_event_t;

/* What the exports `blockOffset`, `blockLength` and `blockCapacity` take. */
typedef enum {
  ARAIM_RECEIVER_BLOCK_SETTINGS = 0,
  ARAIM_RECEIVER_BLOCK_EXCEPTIONS = 1, /* Last in the page: a board needs memory only for the entries that it uses */
  ARAIM_RECEIVER_BLOCK_INPUT = 2,
  ARAIM_RECEIVER_BLOCK_EPHEMERIS = 3, /* It lasts only until the next operation, which may work in its room */
  ARAIM_RECEIVER_BLOCK_EPOCH = 4,
  ARAIM_RECEIVER_BLOCK_REQUEST = 5, /* The monitor's request, packed: its columns follow the last satellite that is in use */
  ARAIM_RECEIVER_BLOCK_RESULT = 6, /* The head of the monitor's result */
  ARAIM_RECEIVER_BLOCK_SEARCH_START = 7, /* Written beside the result. Without it, each search of the monitor starts afresh */
  ARAIM_RECEIVER_BLOCK_VERDICT = 8,
  ARAIM_RECEIVER_BLOCK_DECODING = 9,
  ARAIM_RECEIVER_BLOCK_DROPS = 10,
  ARAIM_RECEIVER_BLOCK_GUARD = 11,
  ARAIM_RECEIVER_BLOCK_FIX = 12, /* The position to protect */
  ARAIM_RECEIVER_BLOCK_REPORT = 13,
  ARAIM_RECEIVER_BLOCK_OUTPUT = 14, /* Read it before the next operation, which may work in its room */
  ARAIM_RECEIVER_BLOCK_IONOSPHERE = 15, /* Filled from a stream's navigation pages. A caller who writes it must then run `addIonosphere` */
  ARAIM_RECEIVER_BLOCK_CAUSES = 16, /* The same, but it outlasts `judge` */
  ARAIM_RECEIVER_BLOCK_BASE_EPOCH = 17, /* An epoch of up to MAX_BASE_OBSERVATIONS. A base's stream and a caller cannot share it */
} araim_receiver_block_t;

/* A constellation. */
typedef enum {
  ARAIM_RECEIVER_SYSTEM_GPS = 0,
  ARAIM_RECEIVER_SYSTEM_GALILEO = 1,
  ARAIM_RECEIVER_SYSTEM_BEIDOU = 2,
  ARAIM_RECEIVER_SYSTEM_QZSS = 3,
} araim_receiver_system_t;

/* What a stream holds. */
typedef enum {
  ARAIM_RECEIVER_PROTOCOL_AUTO = 0, /* Either: the first measurements decide */
  ARAIM_RECEIVER_PROTOCOL_UBX = 1,
  ARAIM_RECEIVER_PROTOCOL_RTCM = 2, /* RTCM 3 */
} araim_receiver_protocol_t;

/* Where a navigation record is from. Only the origin that withdrew a satellite restores it. */
typedef enum {
  ARAIM_RECEIVER_ORIGIN_CALLER = 0, /* A file, or the caller's own decoder */
  ARAIM_RECEIVER_ORIGIN_UBX = 1,
  ARAIM_RECEIVER_ORIGIN_RTCM = 2,
} araim_receiver_origin_t;

/* A navigation message. */
typedef enum {
  ARAIM_RECEIVER_MESSAGE_LNAV = 0, /* GPS */
  ARAIM_RECEIVER_MESSAGE_CNAV = 1, /* GPS */
  ARAIM_RECEIVER_MESSAGE_INAV = 2, /* Galileo */
  ARAIM_RECEIVER_MESSAGE_FNAV = 3, /* Galileo */
  ARAIM_RECEIVER_MESSAGE_D1 = 4, /* BeiDou */
  ARAIM_RECEIVER_MESSAGE_D2 = 5, /* BeiDou */
  ARAIM_RECEIVER_MESSAGE_JLNAV = 6, /* QZSS */
  ARAIM_RECEIVER_MESSAGE_JCNAV = 7, /* QZSS */
} araim_receiver_message_t;

/* How a Message is laid out. */
typedef enum {
  ARAIM_RECEIVER_FORMAT_LNAV = 0,
  ARAIM_RECEIVER_FORMAT_CNAV = 1,
  ARAIM_RECEIVER_FORMAT_INAV = 2,
  ARAIM_RECEIVER_FORMAT_FNAV = 3,
  ARAIM_RECEIVER_FORMAT_D1 = 4,
  ARAIM_RECEIVER_FORMAT_D2 = 5,
} araim_receiver_format_t;

/* Which signals may be used. */
typedef enum {
  ARAIM_RECEIVER_SIGNAL_CHOICE_AUTO = 0, /* The best that most satellites have */
  ARAIM_RECEIVER_SIGNAL_CHOICE_L1L5 = 1, /* With Galileo's E5a */
  ARAIM_RECEIVER_SIGNAL_CHOICE_L1L2 = 2, /* With Galileo's E5b */
  ARAIM_RECEIVER_SIGNAL_CHOICE_L1 = 3, /* The first frequency alone */
} araim_receiver_signal_choice_t;

/* Two signals whose combination is free of the ionosphere. */
typedef enum {
  ARAIM_RECEIVER_PAIR_L1P_L2P = 0, /* L1 P(Y) + L2 P(Y) */
  ARAIM_RECEIVER_PAIR_L1CA_L2P = 1, /* L1 C/A + L2 P(Y) */
  ARAIM_RECEIVER_PAIR_L1CA_L2C = 2, /* L1 C/A + L2C */
  ARAIM_RECEIVER_PAIR_L1CA_L5 = 3, /* L1 C/A + L5 */
  ARAIM_RECEIVER_PAIR_E1_E5A = 4, /* E1 + E5a */
  ARAIM_RECEIVER_PAIR_E1_E5B = 5, /* E1 + E5b */
  ARAIM_RECEIVER_PAIR_B1I_B3I = 6, /* B1I + B3I */
  ARAIM_RECEIVER_PAIR_B1I_B2I = 7, /* B1I + B2I */
  ARAIM_RECEIVER_PAIR_QZSS_L1_L2C = 8, /* L1 C/A + L2C */
  ARAIM_RECEIVER_PAIR_QZSS_L1_L5 = 9, /* L1 C/A + L5 */
} araim_receiver_pair_t;

/* The version of the ADD whose model of multipath and noise is used. */
typedef enum {
  ARAIM_RECEIVER_STANDARD_ADD3 = 0,
  ARAIM_RECEIVER_STANDARD_ADD42 = 1, /* Version 4.2 */
} araim_receiver_standard_t;

/* A requirement of an operation. */
typedef enum {
  ARAIM_RECEIVER_CONDITION_VPL = 0, /* [m] */
  ARAIM_RECEIVER_CONDITION_HPL = 1, /* [m] */
  ARAIM_RECEIVER_CONDITION_EMT = 2, /* [m] */
  ARAIM_RECEIVER_CONDITION_FALSE_ALERT = 3, /* [probability] */
  ARAIM_RECEIVER_CONDITION_ACCURACY95 = 4, /* 95% vertical accuracy [m] */
  ARAIM_RECEIVER_CONDITION_FAULT_FREE = 5, /* Fault-free 1e-7 vertical bound [m] */
} araim_receiver_condition_t;

/* How far a range's smoothing has come, or why it has started again. */
typedef enum {
  ARAIM_RECEIVER_SMOOTHING_GAP = 0, /* the epochs have gaps, or the signals come and go */
  ARAIM_RECEIVER_SMOOTHING_NO_CARRIER = 1, /* there is no carrier phase on both frequencies */
  ARAIM_RECEIVER_SMOOTHING_LOSS_OF_LOCK = 2, /* the receiver flags a loss of lock */
  ARAIM_RECEIVER_SMOOTHING_SLIP = 3, /* the carriers disagree with each other or with the Doppler, as when their sign or unit is wrong */
  ARAIM_RECEIVER_SMOOTHING_DIVERGED = 4, /* the code leaves the carrier, as when the carrier's sign is reversed */
  ARAIM_RECEIVER_SMOOTHING_SETTLING = 5,
  ARAIM_RECEIVER_SMOOTHING_SETTLED = 6,
} araim_receiver_smoothing_t;

/* What all the ranges of an epoch are. */
typedef enum {
  ARAIM_RECEIVER_RANGE_KIND_PAIR = 0, /* Two frequencies */
  ARAIM_RECEIVER_RANGE_KIND_SINGLE = 1, /* The first alone */
  ARAIM_RECEIVER_RANGE_KIND_DIFFERENTIAL = 2, /* The first, corrected by a base */
} araim_receiver_range_kind_t;

/* Why a base's corrections were not on offer. */
typedef enum {
  ARAIM_RECEIVER_BASE_STATE_NONE = 0, /* none of its epochs has come */
  ARAIM_RECEIVER_BASE_STATE_READY = 1,
  ARAIM_RECEIVER_BASE_STATE_NO_POSITION = 2, /* its position is not known */
  ARAIM_RECEIVER_BASE_STATE_LATE = 3, /* its corrections are too old */
  ARAIM_RECEIVER_BASE_STATE_NO_FIX = 4, /* the rover has no position yet */
  ARAIM_RECEIVER_BASE_STATE_FAR = 5, /* it is too far away */
  ARAIM_RECEIVER_BASE_STATE_UNCHECKED = 6, /* its own ranges agree on no position */
  ARAIM_RECEIVER_BASE_STATE_STORM = 7, /* the ionosphere differs between the two ends */
} araim_receiver_base_state_t;

/* Whether a range's two codes differ by far more than its model allows. */
typedef enum {
  ARAIM_RECEIVER_CODES_AGREE = 0,
  ARAIM_RECEIVER_CODES_STEPPED = 1, /* Their difference has jumped */
  ARAIM_RECEIVER_CODES_APART = 2, /* It is far from that of the system's others */
} araim_receiver_codes_t;

/* Why the front end does not pass on the levels of a usable result. */
typedef enum {
  ARAIM_RECEIVER_WITHHELD_NONE = 0,
  ARAIM_RECEIVER_WITHHELD_RECOVERING = 1, /* no verdict has yet stood after an alert */
  ARAIM_RECEIVER_WITHHELD_MISFIT = 2, /* the ranges do not fit the error model */
  ARAIM_RECEIVER_WITHHELD_TIME_WENT_BACK = 3, /* time has gone back */
  ARAIM_RECEIVER_WITHHELD_MOVED = 4, /* the position is far from where the ranges were weighed */
} araim_receiver_withheld_t;

/* What became of a tracked satellite. */
typedef enum {
  ARAIM_RECEIVER_SATELLITE_STATE_USED = 0, /* in the position */
  ARAIM_RECEIVER_SATELLITE_STATE_EXCLUDED = 1, /* excluded by the monitor */
  ARAIM_RECEIVER_SATELLITE_STATE_DROPPED = 2, /* no room in the request */
  ARAIM_RECEIVER_SATELLITE_STATE_REQUESTED = 3, /* in the request, which has no result yet */
  ARAIM_RECEIVER_SATELLITE_STATE_NO_PAIR = 4, /* lacks a signal of the pair */
  ARAIM_RECEIVER_SATELLITE_STATE_BAD_RANGE = 5, /* pseudorange is impossible */
  ARAIM_RECEIVER_SATELLITE_STATE_NO_EPHEMERIS = 6, /* no navigation record */
  ARAIM_RECEIVER_SATELLITE_STATE_STALE_EPHEMERIS = 7, /* navigation record too old or too new */
  ARAIM_RECEIVER_SATELLITE_STATE_UNHEALTHY = 8, /* unhealthy */
  ARAIM_RECEIVER_SATELLITE_STATE_NO_ACCURACY = 9, /* no accuracy prediction */
  ARAIM_RECEIVER_SATELLITE_STATE_BAD_EPHEMERIS = 10, /* navigation record gives no orbit */
  ARAIM_RECEIVER_SATELLITE_STATE_BELOW_MASK = 11, /* below the mask */
  ARAIM_RECEIVER_SATELLITE_STATE_WEAK_SIGNAL = 12, /* signal too weak */
  ARAIM_RECEIVER_SATELLITE_STATE_CODE_MISMATCH = 13, /* two codes of one frequency disagree */
  ARAIM_RECEIVER_SATELLITE_STATE_PAIR_GAP = 14, /* the pair is far from its first range */
  ARAIM_RECEIVER_SATELLITE_STATE_NO_FIRST_SIGNAL = 15, /* lacks the first frequency */
  ARAIM_RECEIVER_SATELLITE_STATE_NO_CORRECTION = 16, /* the base has no correction for it */
  ARAIM_RECEIVER_SATELLITE_STATE_NOT_OPERATIONAL = 17, /* its second signal is not yet operational */
  ARAIM_RECEIVER_SATELLITE_STATE_UNHEARD = 18, /* its navigation pages have stopped, so no alarm could be heard */
  ARAIM_RECEIVER_SATELLITE_STATE_NO_FIX = 19, /* the epoch has no position */
} araim_receiver_satellite_state_t;

/* What a receiver's own detector says. */
typedef enum {
  ARAIM_RECEIVER_THREAT_UNKNOWN = 0, /* It has none, or has not said */
  ARAIM_RECEIVER_THREAT_NONE = 1,
  ARAIM_RECEIVER_THREAT_DETECTED = 2,
} araim_receiver_threat_t;

/* Something that the decoder passed over, or found. */
typedef enum {
  ARAIM_RECEIVER_NOTE_CODE_BYTES_OUTSIDE_FRAMES = 0,
  ARAIM_RECEIVER_NOTE_CODE_FAILED_CHECKSUM = 1,
  ARAIM_RECEIVER_NOTE_CODE_FLOOD = 2, /* So many false headers that frames behind them are no longer looked for */
  ARAIM_RECEIVER_NOTE_CODE_CUT_SHORT = 3, /* The stream ends within a frame */
  ARAIM_RECEIVER_NOTE_CODE_OTHER_UBX_MESSAGE = 4,
  ARAIM_RECEIVER_NOTE_CODE_OTHER_RTCM_MESSAGE = 5, /* Detail: the type */
  ARAIM_RECEIVER_NOTE_CODE_NO_RAW_DATA = 6, /* The stream ends with no RXM-RAWX or RXM-SFRBX */
  ARAIM_RECEIVER_NOTE_CODE_RAWX_LENGTH = 7,
  ARAIM_RECEIVER_NOTE_CODE_RAWX_VERSION = 8,
  ARAIM_RECEIVER_NOTE_CODE_RAWX_NO_WEEK = 9,
  ARAIM_RECEIVER_NOTE_CODE_RAWX_TIME = 10,
  ARAIM_RECEIVER_NOTE_CODE_UNREAD_SIGNAL = 11, /* Detail: gnssId times 256, plus sigId */
  ARAIM_RECEIVER_NOTE_CODE_UNKNOWN_SATELLITE = 12,
  ARAIM_RECEIVER_NOTE_CODE_REPEATED_MEASUREMENT = 13,
  ARAIM_RECEIVER_NOTE_CODE_SFRBX_LENGTH = 14,
  ARAIM_RECEIVER_NOTE_CODE_UNREAD_PAGE = 15, /* Detail: gnssId times 256, plus sigId */
  ARAIM_RECEIVER_NOTE_CODE_PAGE_PARITY = 16, /* Detail: the Message */
  ARAIM_RECEIVER_NOTE_CODE_PAGE_OF_ANOTHER = 17, /* Detail: the Message */
  ARAIM_RECEIVER_NOTE_CODE_PAGE_TIME = 18, /* Detail: the Message */
  ARAIM_RECEIVER_NOTE_CODE_UNDATED_EPHEMERIS = 19, /* The stream ends with GPS records whose ten-bit week nothing has placed */
  ARAIM_RECEIVER_NOTE_CODE_IMPOSSIBLE_EPHEMERIS = 20,
  ARAIM_RECEIVER_NOTE_CODE_SHORT_EPHEMERIS = 21,
  ARAIM_RECEIVER_NOTE_CODE_STATION_POSITION = 22, /* Not a fault: stationEcefM is set */
  ARAIM_RECEIVER_NOTE_CODE_STATION_DOUBTS_WEEK = 23, /* statedTime is over half a week from streamTime */
  ARAIM_RECEIVER_NOTE_CODE_EPHEMERIS_DOUBTS_WEEK = 24, /* The same */
  ARAIM_RECEIVER_NOTE_CODE_WEEK_OVERRULED = 25, /* The same; and the stream is read as statedTime from here */
  ARAIM_RECEIVER_NOTE_CODE_SPOOFING = 26, /* The receiver reports it */
  ARAIM_RECEIVER_NOTE_CODE_LATE_FIXES = 27, /* NAV-PVT keeps coming after the next epoch */
  ARAIM_RECEIVER_NOTE_CODE_SPARSE_FIXES = 28, /* NAV-PVT comes for only some of the epochs */
  ARAIM_RECEIVER_NOTE_CODE_STRAY_FIXES = 29, /* NAV-PVT comes for none of them */
  ARAIM_RECEIVER_NOTE_CODE_FIX_OF_ANOTHER_INSTANT = 30, /* From `judge`: the fix's time is not the time tag less the receiver's clock */
  ARAIM_RECEIVER_NOTE_CODE_OTHER_SYSTEM_MSM = 31, /* Detail: the type */
  ARAIM_RECEIVER_NOTE_CODE_PARTIAL_MSM = 32, /* MSM1 to MSM3. Detail: the type */
  ARAIM_RECEIVER_NOTE_CODE_MALFORMED_MSM = 33,
  ARAIM_RECEIVER_NOTE_CODE_MSM_TIME = 34,
  ARAIM_RECEIVER_NOTE_CODE_UNKNOWN_CELL = 35,
  ARAIM_RECEIVER_NOTE_CODE_REPEATED_MSM = 36,
  ARAIM_RECEIVER_NOTE_CODE_SECOND_STATION = 37,
  ARAIM_RECEIVER_NOTE_CODE_LATE_MSM = 38,
  ARAIM_RECEIVER_NOTE_CODE_LAGGING_TIME = 39,
  ARAIM_RECEIVER_NOTE_CODE_STATION_CHANGE = 40, /* Detail: the station */
  ARAIM_RECEIVER_NOTE_CODE_EPOCH_CUT_SHORT = 41,
  ARAIM_RECEIVER_NOTE_CODE_NO_ROOM = 42, /* Observations beyond MAX_OBSERVATIONS */
  ARAIM_RECEIVER_NOTE_CODE_UNUSED_SIGNAL_GAVE_WAY = 43, /* The same, of a signal that is never used */
} araim_receiver_note_code_t;

/* What the autopilot hears. */
typedef enum {
  ARAIM_RECEIVER_OUTPUT_FORMAT_NONE = 0,
  ARAIM_RECEIVER_OUTPUT_FORMAT_NMEA = 1,
  ARAIM_RECEIVER_OUTPUT_FORMAT_MAVLINK = 2, /* MAVLink 2 */
  ARAIM_RECEIVER_OUTPUT_FORMAT_UBX = 3, /* The receiver's own frames, from `feed` and not `judge` */
} araim_receiver_output_format_t;

/* Whose position is protected and passed on. */
typedef enum {
  ARAIM_RECEIVER_POSITION_MONITOR = 0,
  ARAIM_RECEIVER_POSITION_RECEIVER = 1, /* Its NAV-PVT; or with `addEpoch`, the fix block */
} araim_receiver_position_t;

/* How a position was made. */
typedef enum {
  ARAIM_RECEIVER_QUALITY_NONE = 0, /* There is none */
  ARAIM_RECEIVER_QUALITY_SINGLE = 1,
  ARAIM_RECEIVER_QUALITY_DIFFERENTIAL = 2,
  ARAIM_RECEIVER_QUALITY_RTK_FLOAT = 3,
  ARAIM_RECEIVER_QUALITY_RTK_FIXED = 4,
} araim_receiver_quality_t;

/* The guard's verdict on a position. */
typedef enum {
  ARAIM_RECEIVER_INTEGRITY_UNKNOWN = 0, /* It has no level */
  ARAIM_RECEIVER_INTEGRITY_PROTECTED = 1, /* Its levels are within the limits */
  ARAIM_RECEIVER_INTEGRITY_FAILED = 2, /* The monitor gave an alert, the receiver reports spoofing, or a level is beyond its limit */
} araim_receiver_integrity_t;

/* Why a fix is not protected. A board blinks its number. */
typedef enum {
  ARAIM_RECEIVER_FIX_CAUSE_NONE = 0,
  ARAIM_RECEIVER_FIX_CAUSE_NO_RECEIVER = 1, /* No receiver is heard */
  ARAIM_RECEIVER_FIX_CAUSE_NO_RANGES = 2, /* The receiver gives no raw ranges */
  ARAIM_RECEIVER_FIX_CAUSE_NO_FIX = 3, /* The receiver has no fix */
  ARAIM_RECEIVER_FIX_CAUSE_NO_LEVEL = 4, /* There are too few satellites or orbits for a level */
  ARAIM_RECEIVER_FIX_CAUSE_LIMITS = 5, /* A level is beyond its limit */
  ARAIM_RECEIVER_FIX_CAUSE_FAULT = 6, /* The ranges show a fault */
  ARAIM_RECEIVER_FIX_CAUSE_SPOOFING = 7, /* The receiver reports spoofing */
  ARAIM_RECEIVER_FIX_CAUSE_LATE = 8, /* The fix is late, or its ranges were lost */
  ARAIM_RECEIVER_FIX_CAUSE_OTHER_POSITION = 9, /* Another frame of the epoch has another position */
} araim_receiver_fix_cause_t;

/* Integrity support data of a satellite. Where it broadcasts more than a nominal accuracy, the sigmas are raised. */
typedef struct {
  double ura_m; /* Orbit and clock sigma for integrity, above 0; or BROADCAST [m]. */
  double ure_m; /* The same for accuracy and continuity [m]. */
  double bias_int_m; /* Largest nominal bias, for integrity [m]. */
  double bias_acc_m; /* Largest nominal bias, for accuracy and continuity [m]. */
  double p_sat; /* Prior of a fault of the satellite [probability]. */
} araim_receiver_support_t;
typedef char araim_receiver_support_size_check[sizeof(araim_receiver_support_t) == 40 ? 1 : -1];

/* What the antenna's surroundings add to an aircraft's errors. Start from an ARAIM_ENVIRONMENT_ initialiser. */
typedef struct {
  double weak_m; /* Sigma of a weak signal at the horizon; 0 for no such term [m]. */
  double weak_elevation_deg; /* It falls by a factor of e with this much elevation [degrees]. */
  double knee_db_hz; /* A new carrier counts as half weak at this strength [dB-Hz]. */
  double held_knee_db_hz; /* And one that has been held for kneeS [dB-Hz]. */
  double knee_s; /* [s] */
  double weak_decade_db; /* Above the knee, the sigma falls tenfold with this much strength [dB]. */
  double fresh_m; /* Sigma of a new carrier at the horizon, freshBelowPeakDb under the strongest; 0 for no such term [m]. */
  double fresh_elevation_deg; /* [degrees] */
  double fresh_below_peak_db; /* [dB] */
  double fresh_decade_db; /* [dB] */
  double fresh_s; /* It falls by a factor of e with this much unbroken smoothing [s]. */
  double peak_decay_db_per_s; /* How fast the strongest signal is forgotten [dB/s]. */
  double max_pair_gap_m; /* A pair that is further from its first range is left out; +infinity for no screen [m]. */
  double max_doppler_gap_m; /* A carrier that is further from its Doppler in a second has slipped; +infinity for no test [m]. */
} araim_receiver_environment_t;
typedef char araim_receiver_environment_size_check[sizeof(araim_receiver_environment_t) == 112 ? 1 : -1];

/* Written before `start`. What is the monitor's goes into each request, and the monitor checks it. */
typedef struct {
  uint32_t abi_version; /* ABI_VERSION of the front end. */
  uint8_t protocol; /* A Protocol. */
  uint8_t systems; /* Bit k: System k is used. */
  uint8_t signals; /* A SignalChoice. */
  uint8_t takes_one_frequency; /* 1 if `auto` may take the first frequency alone, where that gives the lower level. */
  uint8_t standard; /* A Standard. The budget below should be of the same version. */
  uint8_t convention; /* The monitor's Convention. */
  uint8_t estimator; /* The monitor's Estimator. */
  uint8_t exclusion; /* 1 to try exclusion after a detection. */
  uint8_t want_detail; /* 1 to have the monitor fill in its result's satellites and faults. It then gives no search start. */
  uint8_t max_iterations; /* Cap on the optimiser's iterations per axis. */
  uint32_t max_work; /* The monitor's limit on the work of an epoch; 0 for none [M7 instructions]. */
  double mask_deg; /* Satellites below this elevation are not used [degrees]. */
  double min_cn0_db_hz; /* Nor are those whose open signal on the first frequency is weaker; 0 for no mask [dB-Hz]. */
  double approximate_time; /* Within three days of the stream. RTCM needs it, and it may be given after `start` [s]. */
  double base_ecef_m[3]; /* A base's antenna; zeros for what its stream states. It may be given after `start` [m]. */
  double base_error_m; /* How far that position may be off. It is added to the levels [m]. */
  araim_receiver_environment_t environment; /* Of the antenna. */
  araim_budget_t budget; /* Of the operation. */
  double limits[ARAIM_RECEIVER_CONDITIONS]; /* Of the operation, by Condition; +infinity where it has none. */
  araim_receiver_support_t support[ARAIM_RECEIVER_SYSTEMS]; /* By System. */
  araim_constellation_t constellations[ARAIM_RECEIVER_SYSTEMS]; /* By System. */
} araim_receiver_settings_t;
typedef char araim_receiver_settings_size_check[sizeof(araim_receiver_settings_t) == 584 ? 1 : -1];

/* A satellite with figures of its own. */
typedef struct {
  uint8_t system; /* A System. */
  uint8_t prn; /* From 1. */
  araim_receiver_support_t support; /* In place of its system's. */
} araim_receiver_exception_t;
typedef char araim_receiver_exception_size_check[sizeof(araim_receiver_exception_t) == 48 ? 1 : -1];

/* Written before `start`. */
typedef struct {
  uint16_t count; /* Entries in use. */
  araim_receiver_exception_t entries[ARAIM_RECEIVER_SATELLITES]; /* In any order. */
} araim_receiver_exceptions_t;
typedef char araim_receiver_exceptions_size_check[sizeof(araim_receiver_exceptions_t) == 6776 ? 1 : -1];

/* The next piece of a stream. It may end anywhere. */
typedef struct {
  uint16_t count; /* Bytes in use. */
  uint16_t taken; /* Set it to 0 with each piece; the module counts it up. */
  uint8_t is_last; /* 1 if the stream ends with this piece. */
  uint8_t bytes[ARAIM_RECEIVER_MAX_INPUT_BYTES]; /* As the receiver sent them. */
} araim_receiver_input_t;
typedef char araim_receiver_input_size_check[sizeof(araim_receiver_input_t) == 262 ? 1 : -1];

/* A navigation record. One that is unhealthy or predicts no accuracy withdraws its satellite, and needs no orbit. */
typedef struct {
  uint8_t system; /* A System. */
  uint8_t prn; /* From 1. */
  uint8_t message; /* A Message. Of CNAV only the health, the times and the delays are read. */
  uint8_t origin; /* An Origin. */
  uint8_t is_stand_in; /* 1 if it is not on the air now, and only fills a gap: it then restores no satellite. */
  uint8_t has_long_fit; /* LNAV's flag. It is not used. */
  uint8_t delays_given; /* Bit k: delaysS[k] is known. */
  uint16_t health; /* As RINEX writes it; 0 when healthy. */
  uint16_t issue_of_data; /* It is not used. */
  double accuracy_m; /* URA or SISA; 0 for no prediction [m]. */
  double transmitted; /* When the satellite sent it, where that is known [s]. */
  double heard; /* The receiver's time now; 0 for that of the last epoch [s]. */
  double toe; /* [s] */
  double toc; /* [s] */
  double af0; /* [s] */
  double af1; /* [s/s] */
  double af2; /* [s/s^2] */
  double sqrt_a; /* [m^0.5] */
  double eccentricity; /* [1] */
  double m0; /* [rad] */
  double delta_n; /* [rad/s] */
  double omega0; /* [rad] */
  double omega_dot; /* [rad/s] */
  double perigee; /* [rad] */
  double i0; /* [rad] */
  double i_dot; /* [rad/s] */
  double cuc; /* [rad] */
  double cus; /* [rad] */
  double crc; /* [m] */
  double crs; /* [m] */
  double cic; /* [rad] */
  double cis; /* [rad] */
  double delays_s[ARAIM_RECEIVER_DELAYS]; /* GPS, QZSS: TGD, then ISC L1CA, L2C, L5I, L5Q. Galileo: BGD E5a, E5b. BeiDou: TGD1, 2 [s]. */
} araim_receiver_ephemeris_t;
typedef char araim_receiver_ephemeris_size_check[sizeof(araim_receiver_ephemeris_t) == 240 ? 1 : -1];

/* What a receiver says beside its measurements. All zero where it says nothing. */
typedef struct {
  uint8_t leap_seconds; /* GPS time less UTC. It is used only where it is more than the module knows of [s]. */
  uint8_t spoofing; /* A Threat. While it is detected, no epoch is usable. */
  uint8_t jamming; /* A Threat. It is only passed on. */
} araim_receiver_reception_t;
typedef char araim_receiver_reception_size_check[sizeof(araim_receiver_reception_t) == 3 ? 1 : -1];

/* One signal of one satellite. */
typedef struct {
  double pseudorange_m; /* 0 for none [m]. */
  double carrier_cycles; /* 0 for none [cycles]. */
  float doppler_hz; /* Positive while the satellite comes nearer; 0 for none [Hz]. */
  uint8_t system; /* A System. */
  uint8_t prn; /* From 1. */
  uint8_t signal; /* A SIGNAL_ constant of its system; 0 for any other signal. */
  uint8_t loss_of_lock; /* 1 if the carrier may have slipped since the epoch before. */
  uint8_t cn0; /* Carrier to noise density; 0 where the source does not give dB-Hz [1 / CN0_STEPS_PER_DB dB-Hz]. */
  uint8_t is_unheard; /* 1 if its satellite's navigation pages have stopped. Only a navigation file then lets it be used. */
  uint8_t half_cycle; /* The decoder's own; not read from a caller. */
  uint16_t lock; /* The same. */
} araim_receiver_observation_t;
typedef char araim_receiver_observation_size_check[sizeof(araim_receiver_observation_t) == 32 ? 1 : -1];

/* The measurements of one instant. The decoders work in this block, so a stream and a caller cannot share it. */
typedef struct {
  double time; /* The receiver's time tag [s]. */
  uint16_t count; /* Observations in use. */
  uint8_t restarted; /* 1 if every carrier restarts here. */
  araim_receiver_reception_t reception; /* At this epoch. */
  araim_receiver_observation_t observations[ARAIM_RECEIVER_MAX_OBSERVATIONS]; /* In any order. */
} araim_receiver_epoch_t;
typedef char araim_receiver_epoch_size_check[sizeof(araim_receiver_epoch_t) == 8208 ? 1 : -1];

/* Of one satellite. */
typedef struct {
  float coefficients[3]; /* The monitor's result's, rounded [east, north, up]. */
} araim_receiver_weighting_t;
typedef char araim_receiver_weighting_size_check[sizeof(araim_receiver_weighting_t) == 12 ? 1 : -1];

/* The coefficients of a result whose request had wantStart. Later requests start from them, so they must stay. */
typedef struct {
  uint16_t count; /* The result's satelliteCount. */
  araim_receiver_weighting_t satellites[32]; /* In the result's order. */
} araim_receiver_search_start_t;
typedef char araim_receiver_search_start_size_check[sizeof(araim_receiver_search_start_t) == 388 ? 1 : -1];

/* What became of one satellite. Those that are in the request stand in its order. */
typedef struct {
  uint8_t system; /* A System. */
  uint8_t prn; /* From 1. */
  uint8_t state; /* A SatelliteState. */
  uint8_t lacks_corrections; /* 1 if its bias was widened, for want of CNAV's inter-signal corrections. */
  uint8_t codes; /* A Codes, if it is in the request. */
  uint8_t lacks_strength; /* 1 if it is in the request with no C/N0 in dB-Hz. */
  uint8_t smoothing; /* A Smoothing, if it is in the request. */
  uint8_t is_overridden; /* 1 if its L5 is in the request although CNAV calls that unhealthy. */
} araim_receiver_tracked_t;
typedef char araim_receiver_tracked_size_check[sizeof(araim_receiver_tracked_t) == 8 ? 1 : -1];

/* Begun with the request, and completed by `judge`. Fly on this, and not on the monitor's result. */
typedef struct {
  double time; /* The epoch's time tag [s]. */
  double instant; /* From `judge`: the tag less the receiver's clock. The position is of this time [s]. */
  araim_receiver_reception_t reception; /* The epoch's. The guard fails a fix while the receiver reports spoofing. */
  uint8_t status; /* The monitor's Status; but unavailable while it is withheld, and before `judge`. */
  uint8_t reason; /* The monitor's Reason. */
  uint8_t withheld; /* A Withheld: why a usable result gives no levels. */
  uint8_t is_available; /* 1 if the epoch is usable and meets every limit. */
  uint8_t failed; /* Bit k: Condition k is not met. All are set where the epoch is not usable. */
  uint8_t kind; /* A RangeKind. */
  uint8_t base; /* A BaseState. */
  uint8_t has_ionosphere; /* 1 if the broadcast ionosphere is known. */
  uint8_t pairs[ARAIM_RECEIVER_SYSTEMS]; /* Where the ranges are pairs: the Pair of each System that has a satellite in the request. */
  double base_age_s; /* Of the base's latest epoch; 0 where none has come [s]. */
  double base_horizontal_m; /* What the base's position adds to the HPL of differential ranges [m]. */
  double base_vertical_m; /* And to the VPL [m]. */
  araim_levels_t levels; /* Of the result's position. */
  uint16_t count; /* Satellites below. */
  araim_receiver_tracked_t satellites[ARAIM_RECEIVER_SATELLITES]; /* Every tracked satellite of the systems in use. */
} araim_receiver_verdict_t;
typedef char araim_receiver_verdict_size_check[sizeof(araim_receiver_verdict_t) == 1224 ? 1 : -1];

/* A remark on a frame. */
typedef struct {
  uint16_t code; /* A NoteCode. */
  uint16_t detail; /* As the code says. */
  uint32_t count; /* How many. */
} araim_receiver_note_t;
typedef char araim_receiver_note_size_check[sizeof(araim_receiver_note_t) == 8 ? 1 : -1];

/* What the last `decode` has to say beside its record. */
typedef struct {
  uint32_t frame_offset; /* Where its frame begins in the stream, modulo 2^32 [bytes]. */
  uint8_t has_frames; /* 1 once a frame has passed its checksum. */
  uint8_t measured_by; /* The Protocol that has brought measurements; auto until one has. */
  uint8_t is_dated; /* 1 once an RTCM stream that was given no date has named its week. */
  araim_receiver_reception_t reception; /* Since the last epoch. */
  uint8_t noted[ARAIM_RECEIVER_NOTED_BYTES]; /* Bit k: there has been a note of code k since `start`. */
  uint16_t count; /* Notes in use. */
  double start_time; /* Of such a stream's first measurements, by the best evidence so far; or 0 [s]. */
  double undated_s; /* From those to the last that came with the week unknown [s]. */
  double stated_time; /* As the note says [s]. */
  double stream_time; /* The time as which an RTCM stream is being read [s]. */
  double station_ecef_m[3]; /* From messages 1005 and 1006 [m]. */
  araim_receiver_note_t notes[ARAIM_RECEIVER_MAX_NOTES]; /* Each kind once. */
} araim_receiver_decoding_t;
typedef char araim_receiver_decoding_size_check[sizeof(araim_receiver_decoding_t) == 272 ? 1 : -1];

/* Entries given up since `start`, because a table was full. */
typedef struct {
  uint32_t records; /* Navigation records. */
  uint32_t filters; /* Smoothing filters. */
  uint32_t pages; /* Sets of pages of a navigation message. */
  uint32_t locks; /* Lock times. */
  uint32_t observations; /* Observations of RTCM epochs. */
} araim_receiver_drops_t;
typedef char araim_receiver_drops_size_check[sizeof(araim_receiver_drops_t) == 20 ? 1 : -1];

/* The coefficients of GPS's broadcast (Klobuchar) model that are in force. */
typedef struct {
  double time; /* When they were sent or heard; 0 while there are none [s]. */
  double alpha[ARAIM_RECEIVER_IONOSPHERE_TERMS]; /* Of the amplitude [s / semicircle^k]. */
  double beta[ARAIM_RECEIVER_IONOSPHERE_TERMS]; /* Of the period [s / semicircle^k]. */
} araim_receiver_ionosphere_t;
typedef char araim_receiver_ionosphere_size_check[sizeof(araim_receiver_ionosphere_t) == 72 ? 1 : -1];

/* The parts of a measurement's addedVarianceM2. */
typedef struct {
  float noise_m2; /* Multipath and noise, where the monitor adds none [m^2]. */
  float reflection_m2; /* The environment's [m^2]. */
  float ionosphere_m2; /* [m^2] */
  float base_m2; /* The base's own errors, the correction's age, and the troposphere between the ends [m^2]. */
} araim_receiver_cause_t;
typedef char araim_receiver_cause_size_check[sizeof(araim_receiver_cause_t) == 16 ? 1 : -1];

/* Written with the request, to explain it. */
typedef struct {
  araim_receiver_cause_t rows[32]; /* In the request's order. */
} araim_receiver_causes_t;
typedef char araim_receiver_causes_size_check[sizeof(araim_receiver_causes_t) == 512 ? 1 : -1];

/* For live input: the caller's clock, by which an epoch's age is judged. All zero for a recording. */
typedef struct {
  uint32_t max_late_ms; /* A fix may start out this long after it was due, and twice this after it was sent [ms]. */
  uint32_t error_ppm; /* The most that the clock runs fast or slow [1e-6]. */
  uint32_t baud; /* Of a wire that comes straight from the receiver, and so cannot run ahead of time; else 0. */
  uint32_t now_ms; /* Set it before each `feed` or `addEpoch`. It may wrap round [ms]. */
  uint32_t busy_ms; /* The same: the time since the line last paused before these bytes; 0 if not known [ms]. */
  double spare_ms; /* Set with each request or `toAutopilot`: do not send that later than this after `nowMs` [ms]. */
} araim_receiver_clock_t;
typedef char araim_receiver_clock_size_check[sizeof(araim_receiver_clock_t) == 32 ? 1 : -1];

/* For UBX: the state of the two lines. */
typedef struct {
  uint32_t receiver_baud; /* At `start`, the rate to move the receiver to. Then, the rate that its line must have now. */
  uint32_t autopilot_baud; /* At `start`, the rate to listen at first. Then, the rate that its line must have now. */
  uint32_t waiting_bytes; /* Set it before each `feed`: what has yet to go out to the autopilot. */
  uint32_t capacity_bytes; /* The most that can wait so; 0 for no limit. */
  uint32_t fixes; /* How many have been passed on. */
  uint8_t is_listening; /* While this is 0, keep the autopilot's bytes back: the receiver could not answer them yet. */
  uint8_t cause; /* The FixCause of the last report, in any output. */
} araim_receiver_cable_t;
typedef char araim_receiver_cable_size_check[sizeof(araim_receiver_cable_t) == 24 ? 1 : -1];

/* Written before `start`. All zero for a front end that gives only verdicts. */
typedef struct {
  uint8_t output; /* An OutputFormat. */
  uint8_t position; /* A Position. For the receiver's, a request waits for the NAV-PVT of its instant. */
  uint8_t report_only; /* 1 to pass on a fix that is not protected too, with its verdict beside it. */
  uint8_t system_id; /* Of the MAVLink frames, from 1. */
  uint8_t component_id; /* The same. */
  uint8_t gps_id; /* Which of the autopilot's receivers this is, from 0. MAVLink only. */
  uint8_t is_two_way; /* For UBX: 1 where the receiver can be spoken to, and 0 for a recording or a pipe. */
  uint8_t takes_base; /* 1 if RTCM from the autopilot's line is the base station's. */
  double rate_hz; /* Epochs in a second, which limits the monitor's work unless the settings do; 0 for no limit [Hz]. */
  double hal_m; /* A fix whose horizontal level is beyond this is withheld; 0 for the default, +infinity for none [m]. */
  double val_m; /* The same, vertically [m]. */
  araim_receiver_clock_t clock; /* It changes after `start`. */
  araim_receiver_cable_t cable; /* So does this. */
} araim_receiver_guard_t;
typedef char araim_receiver_guard_size_check[sizeof(araim_receiver_guard_t) == 88 ? 1 : -1];

/* A position, as its maker states it. An accuracy or a dilution of 0 is not known. */
typedef struct {
  double time; /* [s] */
  double latitude_deg; /* WGS 84 [degrees]. */
  double longitude_deg; /* WGS 84 [degrees]. */
  double height_m; /* Above the ellipsoid [m]. */
  double geoid_m; /* Sea level above the ellipsoid [m]. */
  double velocity_ms[3]; /* North, east, down [m/s]. */
  double horizontal_accuracy_m; /* Root of the sum of both axes' variances [m]. */
  double vertical_accuracy_m; /* Sigma [m]. */
  double speed_accuracy_ms; /* Sigma [m/s]. */
  double hdop; /* Horizontal dilution of precision, or a bound on it [1]. */
  double vdop; /* The same, vertically [1]. */
  uint8_t quality; /* A Quality. With none, only the time and the satellites mean anything. */
  uint8_t has_velocity; /* 1 if the velocity is set. */
  uint8_t satellites; /* How many it was made from. */
} araim_receiver_fix_t;
typedef char araim_receiver_fix_size_check[sizeof(araim_receiver_fix_t) == 112 ? 1 : -1];

/* A satellite. */
typedef struct {
  uint8_t system; /* A System. */
  uint8_t prn; /* From 1. */
} araim_receiver_named_t;
typedef char araim_receiver_named_size_check[sizeof(araim_receiver_named_t) == 2 ? 1 : -1];

/* What the messages of one epoch say. */
typedef struct {
  araim_receiver_fix_t fix; /* What is passed on. */
  double hpl_m; /* Of the position, whether it is passed on or not; +infinity for none [m]. */
  double vpl_m; /* The same [m]. */
  uint32_t used; /* For `dilute`. Bit k: satellite k of the request's 32 is in the fix. */
  araim_receiver_reception_t reception; /* What the receiver said. */
  uint8_t integrity; /* An Integrity. */
  uint8_t cause; /* A FixCause. */
  uint16_t count; /* Satellites below. */
  araim_receiver_named_t excluded[ARAIM_RECEIVER_MAX_NAMED]; /* The first of those that the monitor excluded. */
} araim_receiver_report_t;
typedef char araim_receiver_report_size_check[sizeof(araim_receiver_report_t) == 152 ? 1 : -1];

/* The messages of one epoch, for the autopilot; or for UBX, the next bytes for either end. */
typedef struct {
  uint16_t count; /* Bytes in use. */
  uint8_t bytes[ARAIM_RECEIVER_MAX_OUTPUT_BYTES]; /* To be sent as they are. */
} araim_receiver_output_t;
typedef char araim_receiver_output_size_check[sizeof(araim_receiver_output_t) == 514 ? 1 : -1];

#endif
