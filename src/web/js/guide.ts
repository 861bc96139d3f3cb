// Fetches the student's guide, a page of the site, into the Help dialog.

async function fetchGuide(address: URL): Promise<Node[]> {
  const response = await fetch(address);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const guide = page.querySelector("main.manual");
  if (!response.ok || !guide) throw new Error(`${address.href} is not the guide`);
  // To follow a link here would replace the address that holds the reader's program.
  for (const link of guide.querySelectorAll("a")) {
    link.href = new URL(link.getAttribute("href") ?? "", address).href;
    link.target = "_blank";
  }
  // The page around the dialog has the first heading.
  for (const heading of guide.querySelectorAll("h1, h2, h3")) {
    heading.setAttribute("role", "heading");
    heading.setAttribute("aria-level", String(Number(heading.tagName[1]) + 2));
  }
  return Array.from(guide.childNodes);
}

export function showGuide(box: Element): void {
  fetchGuide(new URL("guide.html", import.meta.url)).then(
    (parts) => box.replaceChildren(...parts),
    () => {
      const note = document.createElement("p");
      note.textContent = "The student's guide could not be loaded. Close this and try again.";
      box.replaceChildren(note);
    },
  );
}
