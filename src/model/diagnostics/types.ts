import { type DictatedSettings, error, type Placed, warning } from "./entry";

export interface LibraryClass {
  name: string;
  library: string;
  reason: string;
}

/** EC2xxx: types, values and names. */
export const typeProblems = {
  noJsonForm: error("EC2001", ({ type }: { type: string }) => ({
    message: `${type} has no JSON form.`,
    fix: "Use a type that JSON can hold, leave the member out with @csIgnore, or map it with a converter in the config.",
  })),
  rawJsonFallback: warning("EC2002", ({ type, at }: Placed & { type: string }) => ({
    subject: at,
    message: `${type} has no JSON form, so it is exported as raw JSON.`,
    fix: 'Give it a "csType" or "csIgnore" under "overrides" in the config.',
  })),
  badTypeHint: error("EC2003", ({ hint, reason }: { hint: string; reason: string }) => ({
    message: `@csType ${hint} cannot be used: ${reason}.`,
    fix: 'Pick a type from docs/types.md that fits, or name a "converter" for it under "overrides" in the config.',
  })),
  duplicateName: error(
    "EC2004",
    ({ name, other, settings }: { name: string; other: string; settings?: DictatedSettings }) => ({
      settings,
      message: `"${name}" is also the name of what is declared at ${other}.`,
      fix: 'Rename one with @csName (or "csName" under "overrides" in the config), or put it in a namespace.',
    }),
  ),
  badName: error("EC2005", ({ name, what }: { name: string; what: string }) => ({
    message: `"${name}" is not a valid ${what} in C#.`,
    fix: "Use letters, digits and underscores, and do not start with a digit.",
  })),
  defaultNotConstant: warning("EC2006", ({ name, at }: Placed & { name: string }) => ({
    subject: at,
    message: `The initialiser of "${name}" is not a constant that fits its type in C#, so the member has no default there.`,
    fix: "Use literals, constants, arithmetic, arrays, objects, new Map, new Set or new Dto(), or set it in C#.",
  })),
  constantNotConstant: error("EC2007", ({ name }: { name: string }) => ({
    message: `The value of "${name}" cannot be worked out without running the code, or does not fit its type.`,
    fix: "Build it from literals, other constants and arithmetic. For a schema that is not zod's, tag its type instead.",
  })),
  aliasHasNoType: warning("EC2008", ({ name }: { name: string }) => ({
    subject: name,
    message: `C# has no aliases, so "${name}" gets no type of its own; the types that it reaches are exported.`,
    fix: "Use the type that it stands for in C#, or wrap it in an interface.",
  })),
  genericNeverUsed: warning("EC2009", ({ name }: { name: string }) => ({
    subject: name,
    message: `C# generics cannot express "${name}", so only its uses are exported, and there is none.`,
    fix: `Tag an alias for each use that you need: type Thing = ${name}<...>.`,
  })),
  unityNameClash: warning("EC2010", ({ name }: { name: string }) => ({
    subject: name,
    message: `"${name}" is ambiguous in scripts that have "using UnityEngine;".`,
    fix: "Rename it with @csName, or write its full name in those scripts.",
  })),
  namedLikeNamespace: warning("EC2050", ({ name, namespace }: { name: string; namespace: string }) => ({
    subject: name,
    message: `In scripts that have "using ${namespace};", the name "${name}" means the namespace and not this type.`,
    fix: `Rename the type with @csName, or set a "namespace" that does not start with "${name}".`,
  })),
  renamed: warning(
    "EC2011",
    ({ name, renamed, reason, subject }: { name: string; renamed: string; reason: string; subject: string }) => ({
      subject,
      message: `"${name}" is named ${renamed} in C#, because ${reason}.`,
      fix: 'Choose its name with @csName, or with "csName" under "overrides" in the config.',
    }),
  ),
  enumNumberClash: error("EC2012", ({ first, second }: { first: string; second: string }) => ({
    message: `The enum values ${first} and ${second} hash to the same C# number.`,
    fix: "Change the spelling of the newer one.",
  })),
  opaqueClass: warning("EC2014", ({ name, library, reason, key }: LibraryClass & { key: string }) => ({
    subject: key,
    message: `${name} of "${library}" ${reason}, so its JSON is not known and it is exported as JToken.`,
    fix: `Say what is sent: "overrides": { "${key}": { "csType": "string" } }. "csType": "JToken" keeps it as it is.`,
  })),
  opaqueParent: warning("EC2015", ({ name, library, reason, at }: Placed & LibraryClass) => ({
    subject: at,
    message: `This type builds on ${name} of "${library}", which ${reason}. Its own members are exported, but the JSON may differ.`,
    fix: 'Export an interface of what is sent, or give the type a "csType" of "JToken" under "overrides" in the config.',
  })),
  lostAllMembers: warning("EC2016", ({ name }: { name: string }) => ({
    subject: name,
    message: `"${name}" has no members in C#: JSON holds no functions, no getters of a class and nothing private.`,
    fix: "Give it public data or a typed toJSON(), or leave it out with @csIgnore.",
  })),
  unreadTransform: warning("EC2017", ({ at }: Placed) => ({
    subject: at,
    message: "This changes the JSON of a schema's documents in a way that cannot be read, so C# may not match it.",
    fix: 'Under "overrides" in the config, mark what it removes "optional" and accept this warning, or give the type a "csType" of "JToken".',
  })),
  transformedMember: warning("EC2018", ({ name, key }: { name: string; key: string }) => ({
    subject: key,
    settings: { overrides: { [key]: { csType: "JToken" } } },
    message: `The JSON gets this value as "${name}", which may not be of the type that the member is declared with.`,
    fix: 'Give the member @csType JToken, or a "csType" of "JToken" under "overrides" in the config.',
  })),
  badMemberOverride: error("EC2019", ({ text, problem }: { text: string; problem: string }) => ({
    message: `A member's "type" under "overrides" is "${text}", but ${problem}.`,
    fix: 'Write a TypeScript type, such as "string | null", "Hero[]" or "{ gold: number }".',
  })),
  badFormerName: error("EC2013", ({ former, reason }: { former: string; reason: string }) => ({
    message: `@csFormerly ${former} cannot be used: ${reason}.`,
    fix: "Give the key or the value that was in the JSON before, and that nothing else has now.",
  })),
};
