// Rebuilds src/Baranov.Studies/Tagging/Records/land.txt.gz from Natural Earth's 1:50m land, which is in the public domain.
// Usage: node scripts/make-coastline.mjs PATH/land-50m.json   (the TopoJSON file of the npm package world-atlas 2.0.2)
// Each line of the output is one outline: longitude and latitude in hundredths of a degree, as steps from the point before.
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const { arcs, transform, objects } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const decoded = arcs.map((arc) => {
  let [x, y] = [0, 0];
  return arc.map(([dx, dy]) => {
    x += dx;
    y += dy;
    return [x, y].map((value, i) => Math.round(100 * (value * transform.scale[i] + transform.translate[i])));
  });
});
const outlines = objects.land.geometries
  .flatMap((land) => land.arcs)
  .map(([outer]) => outer.flatMap((i) => (i < 0 ? decoded[~i].toReversed() : decoded[i])));
const lines = outlines.map((points) =>
  points
    .map(([x, y], i) => {
      // An outline that crosses the date line carries on past 180 degrees.
      const [lastX, lastY] = points[i - 1] ?? [0, 0];
      return `${i === 0 ? x : x - lastX - 36000 * Math.round((x - lastX) / 36000)} ${y - lastY}`;
    })
    .filter((step, i) => i === 0 || step !== "0 0")
    .join(" "),
);
writeFileSync(
  new URL("../src/Baranov.Studies/Tagging/Records/land.txt.gz", import.meta.url),
  gzipSync(lines.join("\n"), { level: 9 }),
);
