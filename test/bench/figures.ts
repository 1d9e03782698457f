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

/** One line of the report: two samples, and whether the ratio of their medians is within `most` or `least`. */
export function ratio(work, ours, baseline, unit, { most = Infinity, least = 0 }) {
  const times = median(ours) / median(baseline.values);
  return {
    work,
    measured: `${spread(ours, unit)}: **${number(times)}×**`,
    baseline: `${baseline.name}: ${spread(baseline.values, unit)}`,
    target: least ? `≥ ${least}×` : `≤ ${most}×`,
    isMet: times <= most && times >= least,
  };
}

export function limit(work, values, unit, most) {
  return { work, measured: spread(values, unit), target: `≤ ${most} ${unit}`, isMet: median(values) <= most };
}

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

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
