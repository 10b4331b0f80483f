/* Generated from host/abi/ by `make abi`. Do not edit. */
#ifndef ARAIM_PRESETS_H
#define ARAIM_PRESETS_H

#define ARAIM_SYSTEMS 4
typedef enum { ARAIM_SYSTEM_GPS, ARAIM_SYSTEM_GALILEO, ARAIM_SYSTEM_BEIDOU, ARAIM_SYSTEM_QZSS } araim_system_t;
#define ARAIM_SYSTEM_LETTERS "GECJ" /* As in RINEX. */

/* Versions of the ARAIM Algorithm Description Document. */
#define ARAIM_STANDARDS 2
typedef enum {
  ARAIM_STANDARD_DEFAULT,
  ARAIM_STANDARD_ADD3, /* ADD v3 */
  ARAIM_STANDARD_ADD4_2, /* ADD v4.2 */
} araim_standard_t;

#define ARAIM_MARK 0x41524149u /* Shows that an initialiser made a struct, so that its zeros are meant. */
#define ARAIM_BROADCAST (-1) /* In place of a URA or URE: the accuracy that the satellite broadcasts. */

/* An araim_receiver_environment_t. */
#define ARAIM_ENVIRONMENT_GROUND { \
  120, 25, 39, 35, 60, 3, 85, 40, 10, 30, 11, (double)0.02L, 30, (double)0.5L}

/* An araim_receiver_environment_t. */
#define ARAIM_ENVIRONMENT_AIR { \
  0, 25, 39, 35, 60, 3, 0, 40, 10, 30, 11, (double)0.02L, __builtin_inf(), __builtin_inf()}

/* Vehicle. */
#define ARAIM_PROFILE_VEHICLE { \
  ARAIM_MARK, \
  {{(double)5e-8L, (double)5e-8L, (double)0.000005L, (double)0.000005L, (double)6e-8L, (double)0.00001L, 1, 0, __builtin_inf(), __builtin_inf(), __builtin_inf()}, \
   {(double)5e-8L, (double)5e-8L, (double)0.000005L, (double)0.000005L, (double)6e-8L, (double)0.00001L, 1, 0, __builtin_inf(), __builtin_inf(), __builtin_inf()}}, \
  {__builtin_inf(), __builtin_inf(), __builtin_inf(), __builtin_inf(), __builtin_inf(), __builtin_inf()}, \
  ARAIM_ENVIRONMENT_GROUND, ARAIM_CONVENTION_TIGHT, 0, true}

/* LPV-200. */
#define ARAIM_PROFILE_LPV200 { \
  ARAIM_MARK, \
  {{(double)9.8e-8L, (double)2e-9L, (double)0.0000039L, (double)9e-8L, (double)8e-8L, (double)0.00001L, 1, 0, (double)1.87L, 0, 15}, \
   {(double)9.8e-8L, (double)2e-9L, (double)0.0000039L, (double)9e-7L, (double)6e-8L, (double)0.00001L, 25, 150, (double)1.86L, 0, 15}}, \
  {35, 40, 15, (double)0.000008L, 4, 10}, \
  ARAIM_ENVIRONMENT_AIR, ARAIM_CONVENTION_ADD, 30, false}

/* LPV-250. */
#define ARAIM_PROFILE_LPV250 { \
  ARAIM_MARK, \
  {{(double)9.8e-8L, (double)2e-9L, (double)0.0000039L, (double)9e-8L, (double)8e-8L, (double)0.00001L, 1, 0, __builtin_inf(), 0, __builtin_inf()}, \
   {(double)9.8e-8L, (double)2e-9L, (double)0.0000039L, (double)9e-7L, (double)6e-8L, (double)0.00001L, 25, 150, __builtin_inf(), 0, __builtin_inf()}}, \
  {50, 40, __builtin_inf(), __builtin_inf(), __builtin_inf(), __builtin_inf()}, \
  ARAIM_ENVIRONMENT_AIR, ARAIM_CONVENTION_ADD, 30, false}

/* RNP 0.1. */
#define ARAIM_PROFILE_RNP01 { \
  ARAIM_MARK, \
  {{(double)1e-9L, (double)9.9e-8L, (double)1e-9L, (double)5e-7L, (double)9e-8L, (double)0.00001L, 450, 3600, 0, 3, __builtin_inf()}, \
   {(double)1e-9L, (double)9.9e-8L, (double)1e-9L, (double)5e-7L, (double)9e-8L, (double)0.00001L, 450, 3600, 0, 60, __builtin_inf()}}, \
  {__builtin_inf(), 185, __builtin_inf(), __builtin_inf(), __builtin_inf(), __builtin_inf()}, \
  ARAIM_ENVIRONMENT_AIR, ARAIM_CONVENTION_ADD, 30, false}

/* RNP 0.3. */
#define ARAIM_PROFILE_RNP03 { \
  ARAIM_MARK, \
  {{(double)1e-9L, (double)9.9e-8L, (double)1e-9L, (double)5e-7L, (double)9e-8L, (double)0.00001L, 450, 3600, 0, 3, __builtin_inf()}, \
   {(double)1e-9L, (double)9.9e-8L, (double)1e-9L, (double)5e-7L, (double)9e-8L, (double)0.00001L, 450, 3600, 0, 60, __builtin_inf()}}, \
  {__builtin_inf(), 556, __builtin_inf(), __builtin_inf(), __builtin_inf(), __builtin_inf()}, \
  ARAIM_ENVIRONMENT_AIR, ARAIM_CONVENTION_ADD, 30, false}

/* One system's support data, with no figure. */
#define ARAIM_SYSTEM_SUPPORT_UNSET { \
  ARAIM_MARK, __builtin_nan(""), __builtin_nan(""), __builtin_nan(""), __builtin_nan(""), __builtin_nan(""), {__builtin_nan(""), __builtin_nan(""), __builtin_nan("")}}

/* Support data: the commitments for GPS and Galileo in ICAO's draft Annex 10, an assumption for other systems, and a URE that is measured and not promised. */
#define ARAIM_SUPPORT_COMMITTED { \
  ARAIM_STANDARD_ADD4_2, false, \
  {{ARAIM_MARK, ARAIM_BROADCAST, 1, 0, 0, (double)0.00001L, {(double)1e-8L, 3600, 3600}}, \
   {ARAIM_MARK, 6, 1, 0, 0, (double)0.00003L, {(double)0.0002L, 5400, 7200}}, \
   {ARAIM_MARK, 7, 1, 0, 0, (double)0.00003L, {(double)0.0002L, 5400, 7200}}, \
   {ARAIM_MARK, 7, 1, 0, 0, (double)0.00003L, {(double)0.0002L, 5400, 7200}}}}

/* Support data: an assumption for studies, which no service provider has committed to. */
#define ARAIM_SUPPORT_STUDY { \
  ARAIM_STANDARD_ADD3, false, \
  {{ARAIM_MARK, (double)1.5L, 1, (double)0.75L, 0, (double)0.00001L, {(double)1e-8L, 3600, 3600}}, \
   {ARAIM_MARK, (double)1.5L, 1, (double)0.75L, 0, (double)0.00001L, {(double)0.0001L, 3600, 3600}}, \
   {ARAIM_MARK, (double)1.5L, 1, (double)0.75L, 0, (double)0.00001L, {(double)0.0001L, 3600, 3600}}, \
   {ARAIM_MARK, (double)1.5L, 1, (double)0.75L, 0, (double)0.00001L, {(double)0.0001L, 3600, 3600}}}}

/* Support data: the assumptions of Blanch, Walter and Enge. */
#define ARAIM_SUPPORT_PAPER { \
  ARAIM_STANDARD_ADD3, true, \
  {{ARAIM_MARK, (double)0.75L, (double)0.5L, (double)0.75L, 0, (double)0.00001L, {(double)0.0001L, 3600, 3600}}, \
   {ARAIM_MARK, 1, (double)0.67L, 1, 0, (double)0.00001L, {(double)0.0001L, 3600, 3600}}, \
   ARAIM_SYSTEM_SUPPORT_UNSET, \
   ARAIM_SYSTEM_SUPPORT_UNSET}}

/* Support data: MAAST's reading of the June 2024 draft of ICAO Annex 10. */
#define ARAIM_SUPPORT_ICAO { \
  ARAIM_STANDARD_ADD4_2, false, \
  {{ARAIM_MARK, ARAIM_BROADCAST, ARAIM_BROADCAST, 0, 0, (double)0.00001L, {(double)1e-8L, 3600, 3600}}, \
   {ARAIM_MARK, 6, 4, 0, 0, (double)0.00003L, {(double)0.0002L, 5400, 7200}}, \
   ARAIM_SYSTEM_SUPPORT_UNSET, \
   ARAIM_SYSTEM_SUPPORT_UNSET}}

/* Support data: every figure is for you to set. */
#define ARAIM_SUPPORT_UNSET { \
  ARAIM_STANDARD_ADD3, false, \
  {ARAIM_SYSTEM_SUPPORT_UNSET, \
   ARAIM_SYSTEM_SUPPORT_UNSET, \
   ARAIM_SYSTEM_SUPPORT_UNSET, \
   ARAIM_SYSTEM_SUPPORT_UNSET}}

/* GPS L1 P(Y) + L2 P(Y). */
#define ARAIM_PAIR_L1P_L2P { \
  ARAIM_MARK, ARAIM_SYSTEM_GPS, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)8.870004301062576L, (double)1.3239888978064884L}, \
  0}

/* GPS L1 C/A + L2 P(Y). */
#define ARAIM_PAIR_L1CA_L2P { \
  ARAIM_MARK, ARAIM_SYSTEM_GPS, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)8.870004301062576L, (double)1.3239888978064884L}, \
  (double)1.6L}

/* GPS L1 C/A + L2C. */
#define ARAIM_PAIR_L1CA_L2C { \
  ARAIM_MARK, ARAIM_SYSTEM_GPS, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)8.870004301062576L, (double)1.3239888978064884L}, \
  (double)1.4L}

/* GPS L1 C/A + L5. */
#define ARAIM_PAIR_L1CA_L5 { \
  ARAIM_MARK, ARAIM_SYSTEM_GPS, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)6.699455196156031L, 1}, \
  6}

/* Galileo E1 + E5a. */
#define ARAIM_PAIR_E1_E5A { \
  ARAIM_MARK, ARAIM_SYSTEM_GALILEO, \
  {ARAIM_USER_MODEL_GALILEO, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {1, 1}, \
  0}

/* Galileo E1 + E5b. */
#define ARAIM_PAIR_E1_E5B { \
  ARAIM_MARK, ARAIM_SYSTEM_GALILEO, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)7.887992131765557L, (double)1.1774079982341663L}, \
  0}

/* BeiDou B1I + B3I. */
#define ARAIM_PAIR_B1I_B3I { \
  ARAIM_MARK, ARAIM_SYSTEM_BEIDOU, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)12.443161187487563L, (double)1.8573392646355955L}, \
  0}

/* BeiDou B1I + B2I. */
#define ARAIM_PAIR_B1I_B2I { \
  ARAIM_MARK, ARAIM_SYSTEM_BEIDOU, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)8.397675813286268L, (double)1.2534863757436023L}, \
  0}

/* QZSS L1 C/A + L2C. */
#define ARAIM_PAIR_QZSS_L1_L2C { \
  ARAIM_MARK, ARAIM_SYSTEM_QZSS, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)8.870004301062576L, (double)1.3239888978064884L}, \
  0}

/* QZSS L1 C/A + L5. */
#define ARAIM_PAIR_QZSS_L1_L5 { \
  ARAIM_MARK, ARAIM_SYSTEM_QZSS, \
  {ARAIM_USER_MODEL_AIRBORNE, ARAIM_USER_MODEL_DUAL_FREQUENCY}, \
  {(double)6.699455196156031L, 1}, \
  2}

#endif
