import { computed, type Ref } from 'vue';
import { colourMaps, type ColourMap, type MapName } from '../../solver/display/colour-maps.ts';
import {
  colourStops,
  joinRanges,
  widened,
  type Range,
  type Scale,
} from '../../solver/display/colouring.ts';
import { fieldLook, fieldTitle, wallLook, type FieldLook } from '../../solver/display/fields.ts';
import type { Picture } from '../../solver/index.ts';
import { useProjectStore } from '../stores/project.ts';
import { isSame } from './use-picture.ts';
import { rangeOver, settingKey, type Result, type ShownResult } from './use-result.ts';

export interface Legend extends Scale {
  /** Its label, with its unit. */
  title: string;
  map: MapName;
  isLocked: boolean;
  /** Whether only 1D runs use it, whose plots have an axis in its place. */
  isAxis: boolean;
  /** Under which a locked range is kept. */
  key: string;
}

export interface Colours {
  legends: Readonly<Ref<Legend[]>>;
  /** That of a result's fluid and iso-surface, or of its wall. */
  legendOf(result: Result, part: 'fluid' | 'wall'): Legend | undefined;
  /** The robust range of a legend's field in the pictures now shown. */
  rangeShown(legend: Legend): Range | undefined;
}

/** What one part of a result needs of a scale. */
interface Need {
  field: string;
  look: FieldLook;
  title: string;
  /** Those that give it its range, and those that it colours. */
  references: (Picture | undefined)[];
  pictures: (Picture | undefined)[];
}

const PRESSURES = ['cp', 'pressure'];
const OTHERS = ['cf', 'shear', 'yPlus', 'heatFlux', 'scalar', 'wallFlux'];
/** In place of a load, for a wall that has no colours. */
export const PLAIN = 'plain';

export function loadsOn(wall?: Picture): string[] {
  const isOnWall = (name: string): boolean => name in (wall?.fields ?? {});
  return [...PRESSURES.filter(isOnWall).slice(0, 1), ...OTHERS.filter(isOnWall)];
}

/** Where both the wall and the slice show pressure, or the scalar, they share a scale. */
function needsOf(
  { field, stream, answers }: ShownResult,
  chosen: string,
): { fluid?: Need; wall?: Need } {
  const { fluid, iso, rakes, wall, lastFluid, middleFluid, firstFluid, lastWall } = answers;
  const look = fieldLook(field);
  const references = [lastFluid, middleFluid, firstFluid];
  const own = { field, look, title: fieldTitle(look, stream), references, pictures: [fluid, iso] };
  const isUsed = Boolean(fluid ?? iso ?? rakes);
  const loads = chosen === PLAIN ? [] : loadsOn(wall);
  const load = loads.find((name) => name === chosen) ?? loads.at(0);
  if (!load) return { fluid: isUsed ? own : undefined };
  if (PRESSURES.includes(field) && PRESSURES.includes(load)) {
    const shared = { ...own, references: [lastWall], pictures: [fluid, wall] };
    return { fluid: shared, wall: shared };
  }
  if (field === load) {
    const shared = { ...own, references: [...references, lastWall], pictures: [fluid, iso, wall] };
    return { fluid: shared, wall: shared };
  }
  const apart = wallLook(load, look);
  const title = fieldTitle(apart, stream);
  return {
    fluid: isUsed ? own : undefined,
    wall: { field: load, look: apart, title, references: [lastWall], pictures: [wall] },
  };
}

const mapNames = Object.keys(colourMaps) as MapName[];

/** One scale for each thing that is shown, in however many results. */
export function useColours(results: readonly Result[]): Colours {
  const project = useProjectStore();
  const needs = computed(() =>
    results.map(({ shown }) => shown.value && needsOf(shown.value, project.view.display.load)),
  );
  const groups = computed(() => {
    const all = needs.value.flatMap((each) => [each?.wall ?? [], each?.fluid ?? []].flat());
    return Map.groupBy(all, ({ title }) => title);
  });

  function rangeOf(title: string, which: 'references' | 'pictures'): Range | undefined {
    const ranges = (groups.value.get(title) ?? [])
      .map((need) => rangeOver(need[which], need.field, need.look))
      .filter((range) => range !== undefined);
    return ranges.length > 0 ? widened(joinRanges(ranges)) : undefined;
  }

  function legendFor({ field, look, title }: Need): Legend {
    const { maps, ranges } = project.view.display;
    const first = results[0].run.value;
    const key = first ? settingKey(first, field) : field;
    const usual = mapNames.find((name) => colourMaps[name].colourAt === look.colourAt);
    const map = (maps[field] as MapName | undefined) ?? usual ?? mapNames[0];
    const locked = ranges[key] as Range | undefined;
    const range = locked ? widened(locked) : (rangeOf(title, 'references') ?? [0, 1]);
    const { colourAt, isDiverging }: ColourMap = colourMaps[map];
    const colours = colourStops({ colourAt, signed: isDiverging }, range);
    const isAxis = !groups.value
      .get(title)
      ?.some(({ references }) => references[0]?.dimension !== 1);
    return {
      label: look.label,
      title,
      field,
      key,
      map,
      range,
      colours,
      isLocked: Boolean(locked),
      isAxis,
    };
  }

  // The same legends stay the same objects, so that nothing is painted again.
  const scales = computed<Legend[]>((before = []) =>
    [...groups.value.values()]
      .map(([need]) => legendFor(need))
      .map((legend) => before.find((known) => isSame(known, legend)) ?? legend),
  );
  return {
    legends: computed(() => scales.value.filter(({ isAxis }) => !isAxis)),
    legendOf(result, part) {
      const need = needs.value[results.indexOf(result)]?.[part];
      return scales.value.find(({ title }) => title === need?.title);
    },
    rangeShown: ({ title }) => rangeOf(title, 'pictures'),
  };
}
