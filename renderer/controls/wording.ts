const GROUPED = new Intl.NumberFormat('en');

export function grouped(count: number): string {
  return GROUPED.format(count);
}

/** Such as "1 row" or "1,024 rows". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function duration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.max(1, Math.round(milliseconds))} ms`;
  return `${(milliseconds / 1000).toFixed(1)} s`;
}

/** The time of day, with the date if that is not today. */
export function moment(epochMilliseconds: number): string {
  const date = new Date(epochMilliseconds);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString('en-GB', {
    dateStyle: isToday ? undefined : 'medium',
    timeStyle: 'short',
  });
}

export function baseName(path: string): string {
  return path.replace(/^.*[/\\]/, '');
}

/** A name that every file system takes. */
export function fileNameFor(title: string, extension: string): string {
  return `${title.replace(/\.sql$/i, '').replaceAll(/[/\\:*?"<>|]/g, '_')}.${extension}`;
}
