/** Files that are not read, and that another program can turn into ones that are. */

/** A format's pattern for the first bytes, as Latin-1, and what to tell the user. */
type Advice = [RegExp, string];

const packed = (what: string, command: string): string =>
  `it is ${what}, which is not read; unpack it first, with: ${command} FILE`;

const rawLog = (what: string, options: string): string =>
  `it looks like ${what}, which is not read; convert it to RINEX with RTKLIB: convbin ${options} -v 3.04 -os FILE`;

/** A log may begin in mid-frame, or with a receiver's prompts, so a short sync mark must be seen several times. */
const repeated = (mark: string): RegExp => new RegExp(`(?:${mark}[^]{0,4000}?){3}`);

export const CONVERTIBLE: Advice[] = [
  [/^BZh\d/, packed("a bzip2 file", "bunzip2 -k")],
  [/^\xfd7zXZ/, packed("an xz file", "unxz -k")],
  [/^\(\xb5\/\xfd/, packed("a Zstandard file", "unzstd")],
  [/^7z\xbc\xaf/, packed("a 7-Zip archive", "7z x")],
  [/^Rar!/, packed("a RAR archive", "unrar x")],
  [/^[^]{257}ustar/, packed("a tar archive", "tar xf")],
  [/\xaaD\cR/, rawLog("a NovAtel OEM log", "-r nov")],
  [new RegExp(`^\\$@|${repeated("\\$@[^]{5}\\0").source}`), rawLog("a Septentrio SBF log", "-r sbf")],
  [/^JP055|^~~005[^]{5}\r?\n/m, rawLog("a Javad GREIS log", "-r javad")],
  [repeated("\\$BIN"), rawLog("a Hemisphere log", "-r hemis")],
  [repeated("\\r\\n\\xa0\\xa1"), rawLog("a SkyTraq log", "-r stq")],
  [/^\xe2[\0\cA\x7f]/, rawLog("a BINEX file", "-r binex")],
  [
    /^#RANGE\w*A,/m,
    "it looks like a NovAtel log in ASCII, which is not read; log RANGECMPB, and then use RTKLIB: convbin -r nov FILE",
  ],
  [
    /^(# *Raw,\w*(Millis|Nanos),|Raw(,-?\d+){2},)/im,
    "it is an Android GnssLogger text log, which is not read; turn on the app's RINEX logging, or convert it with " +
      "android_rinex: gnsslogger_to_rnx -o FILE.obs FILE",
  ],
];

/** `skipped` are the labels of what a log's reader passed over. Undefined unless RTCM's old observations are among them. */
export function legacyRtcmAdvice(skipped: Iterable<string>): string | undefined {
  const types = [...skipped].flatMap((label) => /^messages of type (100[1-4])$/.exec(label)?.[1] ?? []);
  if (types.length === 0) return undefined;
  return rawLog(`RTCM 3 with message ${types.join(" and ")} in place of MSM`, "-r rtcm3 -tr YYYY/MM/DD HH:MM:SS");
}
