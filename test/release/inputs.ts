// The samples of a release: its own cases and servers. They are kept with it, since the test suite's go on changing.
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { GeneratedFile } from "../../src/model/files";
import { under } from "../harness/csharp";
import { filesIn } from "./archive";
import { exportSamples, sampleListOf, withSampleList, type SampleOptions } from "./samples";

interface Samples {
  list: Record<string, SampleOptions>;
  sources: GeneratedFile[];
}

const SERVERS: Samples["list"] = {
  "servers-nest": { inputs: ["servers/nest.ts", "servers/model.ts"] },
  "servers-contract": { inputs: ["servers/contract.ts", "servers/model.ts"] },
  "servers-wrapped": {
    inputs: ["servers/wrapped.ts"],
    api: {
      globalPrefix: "api",
      globalPrefixExclude: ["health"],
      versioning: { defaultVersion: "1" },
      envelope: "data",
    },
  },
};

export function inputsOf(root: string, annotated: string): GeneratedFile[] {
  const projects = [...sourcesIn(root, "project-cases"), ...filesIn("test/release/samples")];
  const parts = [plainSamples(root, annotated), channelSamples(root), ...projects.map(project)];
  const portable = parts
    .flatMap(({ sources }) => sources)
    .map(({ path, content }) => ({
      path,
      content: content.replace(/^\/\/\S( .*)?$\n?/gm, "").replace(/"(\.\.\/)+src(\/index)?"/g, '"export-csharp"'),
    }));
  const inputs = withSampleList(portable, Object.assign({}, ...parts.map(({ list }) => list)));
  return withSampleList(inputs, { ...sampleListOf(inputs), ...sharingShapes(root, inputs) });
}

function sourcesIn(root: string, folder: string): GeneratedFile[] {
  return filesIn(join(root, "test", folder)).filter(({ path }) => /^[^/]+\.ts$/.test(path));
}

function marked(content: string, mark: string): string[] {
  return content
    .split(/\r?\n/)
    .filter((line) => line.startsWith(`//${mark} `))
    .map((line) => line.slice(4));
}

const nameOf = (path: string) => path.slice(0, -".ts".length);

function plainSamples(root: string, annotated: string): Samples {
  const cases = sourcesIn(root, "cases");
  const list: Samples["list"] = { annotated: { inputs: ["annotated.ts"], tsOut: "decoders.ts" }, ...SERVERS };
  for (const { path, content } of cases) {
    list[nameOf(path)] = Object.assign({ inputs: [path] }, ...marked(content, "@").map((json) => JSON.parse(json)));
  }
  const sources = [
    ...cases,
    ...under("servers", sourcesIn(root, "rest/servers")),
    { path: "annotated.ts", content: annotated },
  ];
  const inFolder = Object.entries(list).map(([name, options]) => [name, { ...options, folder: "cases" }]);
  return { list: Object.fromEntries(inFolder), sources: under("cases", sources) };
}

function channelSamples(root: string): Samples {
  return {
    list: { channels: { folder: "channels", libraries: "sockets", inputs: ["channels.ts"], tsOut: "decoders.ts" } },
    sources: under("channels", sourcesIn(root, "sockets/servers")),
  };
}

/** A project case, with its config and arguments as options. */
function project({ path, content }: GeneratedFile): Samples {
  const folder = `project-${nameOf(path)}`;
  const others = marked(content, "+").map((text) => {
    const [, path, content] = /^(\S+) ?(.*)/s.exec(text)!;
    return { path, content };
  });
  const config = JSON.parse(others.find(({ path }) => path === "export-csharp.config.json")?.content ?? "{}");
  const flags = optionsOf(marked(content, "@").flatMap((text) => text.split(" ")));
  return {
    list: { [folder]: { ...config, ...flags, folder, libraries: marked(content, "l")[0] } },
    sources: under(folder, [{ path: "model.ts", content }, ...others]),
  };
}

/** Throws at a flag that is not listed here. */
function optionsOf(args: string[]): SampleOptions {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const known = { all: flag, "share-shapes": flag, types: text, "ts-out": text, edition: text };
  const { values, positionals } = parseArgs({ args, options: known, allowPositionals: true });
  const options = {
    inputs: args.length > 0 ? positionals : ["model.ts"],
    all: values.all,
    shareShapes: values["share-shapes"],
    types: values.types?.split(","),
    tsOut: values["ts-out"],
    edition: values.edition && Number(values.edition),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** A twin with `shareShapes` for each sample to which that gives other classes. */
function sharingShapes(root: string, inputs: GeneratedFile[]): Samples["list"] {
  const twins = Object.entries(sampleListOf(inputs)).map(
    ([name, options]) => [`${name}-shared`, { ...options, shareShapes: true }] as const,
  );
  const pathsOf = (samples: GeneratedFile[]) =>
    exportSamples(root, samples).map(({ files }) => files.map(({ path }) => path).join());
  const plain = pathsOf(inputs);
  const shared = pathsOf(withSampleList(inputs, Object.fromEntries(twins)));
  return Object.fromEntries(twins.filter((_, index) => shared[index] !== plain[index]));
}
