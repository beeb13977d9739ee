// Times in words: as numbers, or as dates in a shop that has a start.

const {shop} = data;
const hasDates = shop.start !== null;
const secondsInTick = shop.unitSeconds / 10 ** data.decimals;

/** Exact decimal text in the user's units. */
function formatTime(ticks, decimals = data.decimals) {
  if (decimals === 0) return String(ticks);
  if (ticks < 0) return `-${formatTime(-ticks, decimals)}`;
  const digits = String(ticks).padStart(decimals + 1, "0");
  return `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`.replace(/\.?0*$/, "");
}

const formatValue = (value) => formatTime(value, data.valueDecimals);

/** Dates have no zone, so they are kept as if in UTC, whatever the browser's own. */
function dateParts(seconds) {
  const date = new Date(1000 * clamp(seconds, -6.2e10, 2.5e11));
  const [weekday, day, month, year] = date.toUTCString().replace(",", "").split(" ");
  const [iso, time] = date.toISOString().slice(0, 19).split("T");
  return {weekday, day: `${Number(day)} ${month}`, year, iso, time: time.replace(/:00$/, "")};
}

/** A point in time. */
function formatMoment(ticks) {
  if (!hasDates) return formatTime(ticks);
  const {iso, time} = dateParts(shop.start + Math.round(ticks * secondsInTick));
  return `${iso} ${time}`;
}

/** A length of time. */
function formatLength(ticks) {
  if (!hasDates) return formatTime(ticks);
  const all = Math.round(ticks * secondsInTick);
  const parts =
    [[Math.floor(all / 3600), "h"], [Math.floor(all / 60) % 60, "min"], [all % 60, "s"]];
  return parts.filter(([number]) => number).map((part) => part.join(" ")).join(" ") || "0 min";
}

/** The [time, label] of round numbers, hours or days that fit into `pixels`. */
function axisTicks(from, to, pixels) {
  if (!hasDates) {
    const spacing = textWidth(formatTime(shop.span), 12) + 8 * data.decimals + 44;
    return roundTicks(from, to, pixels / spacing, 1)
      .map((tick) => [tick, formatTime(Math.round(tick))]);
  }
  const [day, week, aMonday] = [86400, 604800, 345600];
  const [first, last] = [from, to].map((time) => shop.start + time * secondsInTick);
  const rough = ((last - first) * 80) / Math.max(pixels, 80);
  const steps = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200, day, 2 * day];
  const step = steps.find((one) => one >= rough) ?? Math.ceil(rough / week) * week;
  const ticks = [];
  for (let time = aMonday + Math.ceil((first - aMonday) / step) * step; time <= last;
       time += step) {
    const date = dateParts(time);
    const midnight = step > week ? `${date.day} ${date.year}` : `${date.weekday} ${date.day}`;
    ticks.push([(time - shop.start) / secondsInTick, time % day === 0 ? midnight : date.time]);
  }
  return ticks;
}
