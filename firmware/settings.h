/*
 * Every setting of the guard, and of the STM32F405 board. Change one here, or on the command line:
 *   make guard GUARD_OUTPUT=MAVLINK GUARD_HAL_M=40 BOARD_MODEL=FEATHER_F405
 * The defaults are those of `araim guard`, whose options are named in brackets. Try them there first, on a recording.
 */
#ifndef ARAIM_SETTINGS_H
#define ARAIM_SETTINGS_H

#include <math.h>

#include "araim.h"

/* A slip in a setting stops the build, since a board could only stay silent. */
#define REQUIRE(name, condition) enum { name = 1 / (int)(condition) }
#define PASTED(prefix, name) prefix##name
#define NAMED(prefix, name) PASTED(prefix, name)

/* ---- What is passed on ---- */

/* NMEA, MAVLINK or UBX. [--output] */
#ifndef GUARD_OUTPUT
#define GUARD_OUTPUT NMEA
#endif
#define IS_TWO_WAY_UBX 1
#if NAMED(IS_TWO_WAY_, GUARD_OUTPUT)
#define IS_TWO_WAY 1
#else
#define IS_TWO_WAY 0
#endif

/* RECEIVER for its own fix, from NAV-PVT; or MONITOR for ours. [--position] */
#ifndef GUARD_POSITION
#define GUARD_POSITION RECEIVER
#endif

/* 0 lifts the two defaults below. [--no-limits] */
#ifndef GUARD_LIMITS
#define GUARD_LIMITS 1
#endif

/* A fix is withheld if its horizontal or vertical protection level is beyond these, in metres. [--hal, --val] */
#ifndef GUARD_HAL_M
#if GUARD_LIMITS
#define GUARD_HAL_M ARAIM_RECEIVER_DEFAULT_HAL_M
#else
#define GUARD_HAL_M INFINITY
#endif
#endif
#ifndef GUARD_VAL_M
#if GUARD_LIMITS
#define GUARD_VAL_M ARAIM_RECEIVER_DEFAULT_VAL_M
#else
#define GUARD_VAL_M INFINITY
#endif
#endif

/* 1 passes every fix on, with its verdict beside it. It protects nothing, and is for first trials. [--report-only] */
#ifndef GUARD_REPORT_ONLY
#define GUARD_REPORT_ONLY 0
#endif

/* Its address in MAVLink, and which of the autopilot's receivers it is. [--system-id, --component-id, --gps-id] */
#ifndef GUARD_SYSTEM_ID
#define GUARD_SYSTEM_ID ARAIM_RECEIVER_DEFAULT_SYSTEM_ID
#endif
#ifndef GUARD_COMPONENT_ID
#define GUARD_COMPONENT_ID ARAIM_RECEIVER_DEFAULT_COMPONENT_ID
#endif
#ifndef GUARD_GPS_ID
#define GUARD_GPS_ID 0
#endif

/* ---- How an epoch is judged ---- */

/* The operation, whose budgets of risk are used: VEHICLE; or for an aircraft LPV200, LPV250, RNP01 or RNP03. [--profile] */
#ifndef GUARD_PROFILE
#define GUARD_PROFILE VEHICLE
#endif

/* What is assumed of the satellites: COMMITTED, STUDY, PAPER or ICAO. [--isd] */
#ifndef GUARD_SUPPORT
#define GUARD_SUPPORT COMMITTED
#endif

/* USUAL, below, is what goes with those two. */
enum { USUAL = -1 };

/* Where the antenna is: GROUND or AIR. [--environment] */
#ifndef GUARD_ENVIRONMENT
#define GUARD_ENVIRONMENT USUAL
#endif

/* 1 or 0 for each system. Usually all that the support data covers, and for an aircraft GPS and Galileo. [--systems] */
#ifndef GUARD_USES_GPS
#define GUARD_USES_GPS USUAL
#endif
#ifndef GUARD_USES_GALILEO
#define GUARD_USES_GALILEO USUAL
#endif
#ifndef GUARD_USES_BEIDOU
#define GUARD_USES_BEIDOU USUAL
#endif
#ifndef GUARD_USES_QZSS
#define GUARD_USES_QZSS USUAL
#endif

/* The frequencies: AUTO, L1L5, L1L2, or L1 for the first alone. [--signals] */
#ifndef GUARD_SIGNALS
#define GUARD_SIGNALS AUTO
#endif

/* 1 to go on without a satellite that is found faulty; with 0, any fault withholds the fix. [--no-exclusion] */
#ifndef GUARD_EXCLUSION
#define GUARD_EXCLUSION 1
#endif

/* ADD3 or ADD4_2; DEFAULT is the one that the support data was written for. [--standard] */
#ifndef GUARD_STANDARD
#define GUARD_STANDARD DEFAULT
#endif

/* ADD or TIGHT. [--convention] */
#ifndef GUARD_CONVENTION
#define GUARD_CONVENTION USUAL
#endif

/* Satellites below this elevation in degrees, or this strength in dB-Hz, are left out. [--mask, --min-cn0] */
#ifndef GUARD_MASK_DEG
#define GUARD_MASK_DEG ARAIM_DEFAULT_MASK_DEG
#endif
#ifndef GUARD_MIN_CN0_DB_HZ
#define GUARD_MIN_CN0_DB_HZ USUAL
#endif

/* For RTCM that never gives its week: seconds of GPS time since 1980-01-06, right to three days. Else 0. [--date] */
#ifndef GUARD_APPROXIMATE_TIME_S
#define GUARD_APPROXIMATE_TIME_S 0
#endif

/* ---- A base station ---- */

/* 1 takes a base's RTCM 3 from the receive pin of the autopilot's UART, as UBX usually does. [--base] */
#ifndef GUARD_BASE
#define GUARD_BASE IS_TWO_WAY
#endif

/* Its antenna in ECEF metres; or zeros, for what its messages 1005 and 1006 state. [--base-position] */
#ifndef GUARD_BASE_X_M
#define GUARD_BASE_X_M 0
#endif
#ifndef GUARD_BASE_Y_M
#define GUARD_BASE_Y_M 0
#endif
#ifndef GUARD_BASE_Z_M
#define GUARD_BASE_Z_M 0
#endif

/* How far that position may be off, in metres. It is added to the levels. [--base-error] */
#ifndef GUARD_BASE_ERROR_M
#define GUARD_BASE_ERROR_M 0
#endif

/* ---- Time ---- */

/* The receiver's epochs a second. The monitor's work is limited to fit one of them; 0 lifts the limit. [--rate] */
#ifndef GUARD_RATE_HZ
#define GUARD_RATE_HZ ARAIM_RECEIVER_DEFAULT_RATE_HZ
#endif

/*
 * An epoch is dropped if its report would start out more than this many milliseconds after the receiver's bytes were due,
 * or twice as many after the receiver had them ready. 0 drops none, which is for the bench alone: a PC that plays a
 * recording to the board does not keep its time. [--max-age]
 */
#ifndef GUARD_MAX_AGE_MS
#define GUARD_MAX_AGE_MS ARAIM_RECEIVER_DEFAULT_MAX_LATE_MS
#endif

/*
 * From 8 to 32768. The watchdog's oscillator may run half as fast again. The longer time outlasts an epoch with no work
 * limit, which the serial loop must allow.
 */
#ifndef BOARD_WATCHDOG_MS
#ifdef ARAIM_GUARD
#define BOARD_WATCHDOG_MS (GUARD_RATE_HZ >= 1 ? 2000u : 20000u)
#else
#define BOARD_WATCHDOG_MS 20000u
#endif
#endif

/* ---- The board ---- */

/* GENERIC, MATEK_F405, FEATHER_F405 or NETDUINO_PLUS_2. It gives the defaults of the next five. [--board] */
#ifndef BOARD_MODEL
#define BOARD_MODEL GENERIC
#endif
enum { MEASURED = 1 };
#define MODEL_GENERIC(pick) pick(MEASURED, PA10, PA2, PC13, 0)
#define MODEL_MATEK_F405(pick) pick(8000000, PA10, PA2, PB9, 0)
#define MODEL_FEATHER_F405(pick) pick(12000000, PB11, PC6, PC1, 1)
#define MODEL_NETDUINO_PLUS_2(pick) pick(25000000, PC7, PA2, PA10, 1)
#define CRYSTAL_OF(crystal_hz, input_pin, output_pin, led_pin, led_level) crystal_hz
#define INPUT_OF(crystal_hz, input_pin, output_pin, led_pin, led_level) input_pin
#define OUTPUT_OF(crystal_hz, input_pin, output_pin, led_pin, led_level) output_pin
#define LED_OF(crystal_hz, input_pin, output_pin, led_pin, led_level) led_pin
#define LED_LEVEL_OF(crystal_hz, input_pin, output_pin, led_pin, led_level) led_level

/*
 * The crystal: a whole number of MHz from 4 to 26, or MEASURED. The guard stays silent if it does not start, or is not
 * this one. 0 takes the chip's own oscillator, by which the guard cannot see a lag that grows by under 9% of the time.
 */
#ifndef BOARD_CRYSTAL_HZ
#define BOARD_CRYSTAL_HZ NAMED(MODEL_, BOARD_MODEL)(CRYSTAL_OF)
#endif

/* The pins choose the UARTs, which must differ: boards/stm32f405/pins.h lists them. Both lines are 8N1. */
#ifndef BOARD_INPUT_PIN
#define BOARD_INPUT_PIN NAMED(MODEL_, BOARD_MODEL)(INPUT_OF)
#endif
#ifndef BOARD_OUTPUT_PIN
#define BOARD_OUTPUT_PIN NAMED(MODEL_, BOARD_MODEL)(OUTPUT_OF)
#endif

/* The LED, and the level of its pin, 0 or 1, that lights it. */
#ifndef BOARD_LED_PIN
#define BOARD_LED_PIN NAMED(MODEL_, BOARD_MODEL)(LED_OF)
#endif
#ifndef BOARD_LED_LEVEL
#define BOARD_LED_LEVEL NAMED(MODEL_, BOARD_MODEL)(LED_LEVEL_OF)
#endif

/* With UBX, the receiver is moved to its rate, and the autopilot's is only the first. [--receiver-baud, --autopilot-baud] */
#if IS_TWO_WAY && !defined(BAUD) && !defined(BOARD_INPUT_BAUD)
#define BOARD_INPUT_BAUD ARAIM_RECEIVER_UBX_RECEIVER_BAUD
#endif
#ifndef BAUD
#define BAUD 115200u
#endif
#ifndef BOARD_INPUT_BAUD
#define BOARD_INPUT_BAUD BAUD
#endif
#ifndef BOARD_OUTPUT_BAUD
#define BOARD_OUTPUT_BAUD BAUD
#endif

/* From the receiver: 310 ms of a full line at 115200 baud, or at any rate an epoch of 100 signals. */
#ifndef BOARD_INPUT_RING_BYTES
#define BOARD_INPUT_RING_BYTES 3584u
#endif

/* The serial loop has no use for the rest. */
#ifdef ARAIM_GUARD
#define IN_GUARD(bytes, otherwise) bytes
#else
#define IN_GUARD(bytes, otherwise) otherwise
#endif

/* To the autopilot: the longest report, and before it the longest UBX frame that is passed on. */
#ifndef BOARD_OUTPUT_RING_BYTES
#define BOARD_OUTPUT_RING_BYTES IN_GUARD(2560u, 512u)
#endif

/* From the autopilot or a base: 178 ms at 115200 baud, which outlasts the longest epoch at 5 Hz. */
#ifndef BOARD_BASE_RING_BYTES
#define BOARD_BASE_RING_BYTES IN_GUARD(2048u, 0u)
#endif

/* To the receiver: all that one piece of the autopilot's bytes can complete. */
#ifndef BOARD_COMMAND_RING_BYTES
#define BOARD_COMMAND_RING_BYTES IN_GUARD(1400u, 0u)
#endif

#endif
