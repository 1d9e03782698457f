export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function number(value) {
  return value.toLocaleString('en', { maximumFractionDigits: value < 10 ? 2 : value < 100 ? 1 : 0 });
}

/** The median, with the lowest and the highest. */
export function spread(values, unit) {
  return `${number(median(values))} ${unit} (${number(Math.min(...values))}–${number(Math.max(...values))})`;
}

/** One line of the table: two samples, and whether the ratio of their medians is within `most`. */
export function ratio(work, ours, baseline, unit, { most }) {
  const times = median(ours) / median(baseline.values);
  return {
    work,
    measured: `${spread(ours, unit)}: **${number(times)}×**`,
    baseline: `${baseline.name}: ${spread(baseline.values, unit)}`,
    target: `≤ ${most}×`,
    isMet: times <= most,
  };
}

/** The same for the difference of two medians, in milliseconds. */
export function difference(work, ours, baseline, most) {
  const more = median(ours) - median(baseline.values);
  return {
    work,
    measured: `${spread(ours, 'ms')}: **${number(more)} ms more**`,
    baseline: `${baseline.name}: ${spread(baseline.values, 'ms')}`,
    target: `≤ ${most} ms more`,
    isMet: more <= most,
  };
}

/** No screen may freeze for longer. */
export const LONGEST_FREEZE = 200;

/** For a target that says "never", the highest sample decides. */
export function ceiling(work, values, unit, most) {
  return {
    work,
    measured: spread(values, unit),
    target: `none over ${most} ${unit}`,
    isMet: Math.max(...values) <= most,
  };
}

export function exactly(work, value, wanted) {
  return { work, measured: number(value), target: number(wanted), isMet: value === wanted };
}

/** Samples each contender in turn, round after round, so that a slow spell of the machine falls on all alike. */
export async function interleave(rounds, contenders, { warmUp = 1 } = {}) {
  const samples = contenders.map(() => []);
  for (let round = -warmUp; round < rounds; round += 1) {
    for (const [index, measure] of contenders.entries()) {
      const sample = await measure();
      if (round >= 0) samples[index].push(sample);
    }
  }
  return samples;
}
