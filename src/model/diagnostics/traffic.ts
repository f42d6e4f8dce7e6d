import { error } from "./entry";

type InFile = { path: string };

const SAVE_AGAIN = "Record or save it again.";

/** EC7050 to EC7069: running a command under the recorder, and the files that hold traffic. */
export const trafficProblems = {
  commandNotStarted: error("EC7050", ({ program, reason }: { program: string; reason: string }) => ({
    message: `The command "${program}" cannot be started: ${reason}.`,
    fix: 'Give a program and its arguments after --, as in verify -- npm test. Quote a line for the shell: verify -- "PORT=3000 npm test".',
  })),
  noSpoolFolder: error("EC7051", ({ folder, reason }: { folder: string; reason: string }) => ({
    message: `The recorder cannot write to the temporary folder ${folder}: ${reason}.`,
    fix: "Set TMPDIR, or TEMP on Windows, to a folder that you can write to.",
  })),
  unwritableRecording: error("EC7052", ({ path, reason }: InFile & { reason: string }) => ({
    message: `The recording ${path} cannot be written: ${reason}.`,
    fix: "Give --record a file that you can write.",
  })),
  recordingOverOtherFile: error("EC7053", ({ path }: InFile) => ({
    message: `${path} exists and is not a recording, so it is not replaced.`,
    fix: "Give --record another name, or delete the file.",
  })),
  unreadableTraffic: error("EC7054", ({ path, reason }: InFile & { reason: string }) => ({
    message: `The traffic in ${path} cannot be read: ${reason}.`,
    fix: "Give --traffic a file that --record wrote, or a HAR file.",
  })),
  unknownTrafficFormat: error("EC7055", ({ path }: InFile) => ({
    message: `${path} is neither a recording nor a HAR file, or is cut before its first entry.`,
    fix: "Give --traffic a file that --record wrote, or one from Export HAR in the browser's Network panel. Unpack it if it is compressed.",
  })),
  damagedTraffic: error("EC7056", ({ path, line }: InFile & { line: number }) => ({
    message: `${path} is damaged at line ${line}.`,
    fix: SAVE_AGAIN,
  })),
  damagedHarEntry: error("EC7057", ({ path, entry }: InFile & { entry: number }) => ({
    message: `${path} is damaged: entry ${entry} is not a request with its response.`,
    fix: SAVE_AGAIN,
  })),
  newerRecording: error("EC7058", ({ path, version }: InFile & { version: number }) => ({
    message: `The recording ${path} has version ${version}, which this export-csharp does not know.`,
    fix: "Update export-csharp.",
  })),
};
