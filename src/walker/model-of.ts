import type { ts } from "ts-morph";
import type { Model } from "../model/declarations";
import type { Diagnostic } from "../model/diagnostics";
import type { Service } from "../model/services";
import { configuredChannels } from "./channels/configured";
import { checkChannels } from "./channels/finish";
import { finishModel } from "./finish";
import { finishApis } from "./http/finish";
import type { DraftApi } from "./seam/draft-api";
import type { DraftService, ServiceFinder } from "./seam/integration";
import { selectRoots } from "./selection";
import { modelHandleOf } from "./source/handles";
import { compareLocations } from "./source/locations";
import { readerOf } from "./types/reader";
import { walkRoots, type Selection } from "./types/roots";
import type { Walk } from "./types/walk";

export interface Outcome {
  model: Model;
  problems: Diagnostic[];
}

/** What the user chose to export, sorted into data and services. */
export interface Chosen {
  data: Selection[];
  services: Map<ServiceFinder, ts.NamedDeclaration[]>;
}

export function chooseRoots(walk: Walk, files: readonly ts.SourceFile[], named: ReadonlySet<string>): Chosen {
  const chosen: Chosen = { data: [], services: new Map() };
  const searched = walk.libraries.chosenIn(files);
  for (const selection of selectRoots(walk, files, named, [...searched.values()].flat())) {
    const node = selection.symbol.declarations?.find((it) => walk.libraries.finderOf(it));
    const finder = node && walk.libraries.finderOf(node);
    if (finder) chosen.services.set(finder, [...(chosen.services.get(finder) ?? []), node]);
    else chosen.data.push(selection);
  }
  // These come last, so that a router can give way to a contract that describes it.
  for (const [finder, nodes] of searched) {
    const all = new Set([...(chosen.services.get(finder) ?? []), ...nodes]);
    chosen.services.delete(finder);
    chosen.services.set(finder, [...all]);
  }
  return chosen;
}

/** Walks from the roots to everything that they reach. */
export function modelOf(walk: Walk, chosen: Chosen): Outcome {
  const roots = walkRoots(walk, chosen.data);
  const services = readServices(walk, chosen);
  walk.queue.fillAll();
  const { model, problems } = finishModel(walk.drafts, roots, services, walk.options);
  if (walk.options.withHandles) model.handle = modelHandleOf(walk);
  return { model, problems: [...walk.problems.all, ...problems] };
}

function readServices(walk: Walk, chosen: Chosen): Service[] {
  const reader = readerOf(walk, [...chosen.services.values()].flat());
  const drafts: DraftService[] = [];
  for (const [finder, nodes] of chosen.services) drafts.push(...finder.read(nodes, reader, drafts));
  const apis = drafts.filter(isDraftApi);
  apis.sort((left, right) => compareLocations(walk.sources.locate(left.node), walk.sources.locate(right.node)));
  const channels = drafts.flatMap((draft) => (isDraftApi(draft) ? [] : [draft]));
  channels.push(...configuredChannels(reader, channels));
  checkChannels(walk, channels);
  return [...finishApis(walk, apis), ...channels];
}

function isDraftApi(service: DraftService): service is DraftApi {
  return "routes" in service;
}
