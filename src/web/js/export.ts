// Saves what the Export menu makes. `views/export.rs` is the other side.

/** Pixels of a PNG for each of the drawing, where the browser's largest canvas allows. */
const SHARPNESS = 2;

/** What every browser's canvas can hold: Safari's area, and Chromium's side. */
const MOST_PIXELS = 4096 * 4096;
const LONGEST_SIDE = 16384;

/** Milliseconds that the browser has to read a file before it is forgotten. */
const KEPT_MS = 60_000;

function download(name: string, file: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}

export function save(name: string, text: string): void {
  // With the type `text/plain`, some browsers would add `.txt` to the name.
  const type = name.endsWith(".svg") ? "image/svg+xml" : "application/octet-stream";
  download(name, new Blob([text], { type }));
}

async function draw(svg: string, width: number, height: number): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(
    SHARPNESS,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.floor(width * scale));
  canvas.height = Math.max(1, Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The canvas is empty."))));
  });
}

export function savePng(
  name: string,
  svg: string,
  width: number,
  height: number,
  failed: () => void,
): void {
  draw(svg, width, height).then((png) => download(name, png), failed);
}
