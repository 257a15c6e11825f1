import { centreOf, sideOf, type Point, type Sighting } from './geometry';

/** Row by row and from the left, as the picture is shown under its EXIF orientation. */
export function inReadingOrder(codes: Sighting[], orientation = 1): Sighting[] {
  const placed = codes
    .map((code) => ({ code, ...upright(centreOf(code.corners), orientation) }))
    .sort((a, b) => a.y - b.y);
  const rows: (typeof placed)[] = [];
  let rowEnd = -Infinity;
  for (const item of placed) {
    if (item.y > rowEnd) {
      rows.push([]);
      rowEnd = item.y + sideOf(item.code.corners) / 2;
    }
    rows.at(-1)?.push(item);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.x - b.x).map(({ code }) => code));
}

function upright(stored: Point, orientation: number): Point {
  const { x, y } = orientation >= 5 ? { x: stored.y, y: stored.x } : stored;
  return { x: [2, 3, 6, 7].includes(orientation) ? -x : x, y: [3, 4, 7, 8].includes(orientation) ? -y : y };
}
