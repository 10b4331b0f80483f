/*
 * Every setting of the guard, and of the STM32F405 board. Change one here, or on the command line:
 *   make guard CFLAGS="-DGUARD_OUTPUT=MAVLINK -DGUARD_HAL_M=50 -DBOARD_CRYSTAL_HZ=8000000"
 * The defaults are those of `araim guard`, whose options are named in brackets. Try them there first, on a recording.
 */
#ifndef ARAIM_SETTINGS_H
#define ARAIM_SETTINGS_H

#include <math.h>

#include "araim.h"

/* A slip in a setting stops the build, since a board could only stay silent. */
#define REQUIRE(name, condition) enum { name = 1 / (int)(condition) }

/* ---- What is passed on ---- */

/* NMEA or MAVLINK. [--output] */
#ifndef GUARD_OUTPUT
#define GUARD_OUTPUT NMEA
#endif

/* RECEIVER for its own fix, from NAV-PVT; or MONITOR for ours. [--position] */
#ifndef GUARD_POSITION
#define GUARD_POSITION RECEIVER
#endif

/* A fix is withheld if its horizontal or vertical protection level is beyond these, in metres. [--hal, --val] */
#ifndef GUARD_HAL_M
#define GUARD_HAL_M INFINITY
#endif
#ifndef GUARD_VAL_M
#define GUARD_VAL_M INFINITY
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

/* 1 or 0 for each system. Of the support data, only STUDY has figures for BeiDou. [--systems] */
#ifndef GUARD_USES_GPS
#define GUARD_USES_GPS 1
#endif
#ifndef GUARD_USES_GALILEO
#define GUARD_USES_GALILEO 1
#endif
#ifndef GUARD_USES_BEIDOU
#define GUARD_USES_BEIDOU 0
#endif

/* The pairs of frequencies: AUTO, L1L5 or L1L2. [--signals] */
#ifndef GUARD_SIGNALS
#define GUARD_SIGNALS AUTO
#endif

/* 1 to go on without a satellite that is found faulty; with 0, any fault withholds the fix. [--no-exclusion] */
#ifndef GUARD_EXCLUSION
#define GUARD_EXCLUSION 1
#endif

/* The operation, whose budgets of risk are used: LPV200, LPV250, RNP01 or RNP03. [--profile] */
#ifndef GUARD_PROFILE
#define GUARD_PROFILE LPV200
#endif

/* What is assumed of the satellites: STUDY, PAPER or ICAO. [--isd] */
#ifndef GUARD_SUPPORT
#define GUARD_SUPPORT STUDY
#endif

/* ADD3 or ADD4_2; DEFAULT is the one that the support data was written for. [--standard] */
#ifndef GUARD_STANDARD
#define GUARD_STANDARD DEFAULT
#endif

/* ADD or TIGHT. [--convention] */
#ifndef GUARD_CONVENTION
#define GUARD_CONVENTION ADD
#endif

/* Satellites below this elevation in degrees, or this strength in dB-Hz, are left out. [--mask, --min-cn0] */
#ifndef GUARD_MASK_DEG
#define GUARD_MASK_DEG ARAIM_DEFAULT_MASK_DEG
#endif
#ifndef GUARD_MIN_CN0_DB_HZ
#define GUARD_MIN_CN0_DB_HZ ARAIM_RECEIVER_DEFAULT_MIN_CN0_DB_HZ
#endif

/* For RTCM that never gives its week: seconds of GPS time since 1980-01-06, right to three days. Else 0. [--date] */
#ifndef GUARD_APPROXIMATE_TIME_S
#define GUARD_APPROXIMATE_TIME_S 0
#endif

/* ---- Time ---- */

/* The receiver's epochs a second. The monitor's work is limited to fit one of them; 0 lifts the limit. [--rate] */
#ifndef GUARD_RATE_HZ
#define GUARD_RATE_HZ ARAIM_RECEIVER_DEFAULT_RATE_HZ
#endif

/*
 * An epoch is dropped if its report would start out more than this many milliseconds after the receiver's bytes were due.
 * 0 drops none, which is for the bench alone: a PC that plays a recording to the board does not keep its time.
 */
#ifndef GUARD_MAX_AGE_MS
#define GUARD_MAX_AGE_MS 250u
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

/*
 * The crystal, a whole number of MHz from 4 to 26. With 0, or if it does not start, the chip's own oscillator is used.
 * That suits any board, but in heat or cold it may drift by more than a UART can bear.
 */
#ifndef BOARD_CRYSTAL_HZ
#define BOARD_CRYSTAL_HZ 0u
#endif

/* Input is USART1's RX on PA10, and output USART2's TX on PA2. Both are 8N1. */
#ifndef BAUD
#define BAUD 115200u
#endif
#ifndef BOARD_INPUT_BAUD
#define BOARD_INPUT_BAUD BAUD
#endif
#ifndef BOARD_OUTPUT_BAUD
#define BOARD_OUTPUT_BAUD BAUD
#endif

/* The input's ring holds 310 ms of a full line at 115200 baud, and the output's the longest report. */
#ifndef BOARD_INPUT_RING_BYTES
#define BOARD_INPUT_RING_BYTES 3584u
#endif
#ifndef BOARD_OUTPUT_RING_BYTES
#define BOARD_OUTPUT_RING_BYTES 512u
#endif

#endif
