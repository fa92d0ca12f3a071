// The drawing: zooming, dragging and highlighting, its two styles, and a card pinned to a node.

/**
 * The window on a drawing.
 * @param {SVGSVGElement} svg
 */
function windowOn(svg) {
  const box = svg.viewBox.baseVal;
  const all = { width: box.width, height: box.height };
  // Pixels for each unit of the drawing.
  const scale = () => svg.clientWidth / box.width;
  const fitted = () => Math.min(1.4, svg.clientWidth / all.width, svg.clientHeight / all.height);

  /**
   * Centres a window on a point, as far as it can without leaving the drawing.
   * @type {(centre: number, window: number, extent: number) => number}
   */
  const start = (centre, window, extent) =>
    window >= extent ? (extent - window) / 2 : Math.max(0, Math.min(extent - window, centre - window / 2));

  /** @type {(x: number, y: number, pixels: number) => void} */
  function look(x, y, pixels) {
    // A drawing in a hidden tab or frame has no size yet.
    if (!(pixels > 0)) {
      return;
    }
    box.width = svg.clientWidth / pixels;
    box.height = svg.clientHeight / pixels;
    box.x = start(x, box.width, all.width);
    box.y = start(y, box.height, all.height);
    const partial = pixels > 1.001 * fitted();
    svg.classList.toggle("partial", partial);
    byId("part").textContent = partial ? "a part of it" : "";
  }

  const zoom = (/** @type {number} */ factor) =>
    look(box.x + box.width / 2, box.y + box.height / 2, Math.max(fitted(), Math.min(3, scale() * factor || 0)));

  return {
    svg,
    all,
    zoom,
    resize: () => zoom(svg.classList.contains("partial") ? 1 : 0),
    /** @type {(x: number, y: number) => void} */
    drag: (x, y) => look(box.x + box.width / 2 - x / scale(), box.y + box.height / 2 - y / scale(), scale()),
    /**
     * Moves in on a node if names are too small to read, or if it is out of sight.
     * @param {SVGGElement} node
     */
    reveal(node) {
      const { e: x, f: y } = node.transform.baseVal[0].matrix;
      if (scale() < (svg.classList.contains("bars") ? 0.55 : 0.45) || x < box.x || x > box.x + box.width || y < box.y || y > box.y + box.height) {
        look(x, y, Math.max(0.8, scale()));
      }
    },
    /** On paper nobody can drag. */
    showWhole: () => Object.assign(box, { x: 0, y: 0, ...all }),
  };
}

/** A card beside a node. It has the focus while it is open, and gives it back. */
function pinnedCard() {
  const card = byId("pinned");
  /** @type {Element | null} */
  let opener = null;

  function close() {
    const hadFocus = card.contains(document.activeElement);
    card.hidden = true;
    if (hadFocus) {
      (opener instanceof HTMLElement && opener.isConnected ? opener : byId("target-name")).focus({ preventScroll: true });
    }
  }

  card.addEventListener("keydown", (event) => event.key === "Escape" && close());
  return {
    close,
    /** @type {(node: Element, content: Element[]) => void} */
    open(node, content) {
      opener = document.activeElement;
      card.replaceChildren(...content, html("button", { type: "button", class: "close", "aria-label": "Close", onclick: close }, "×"));
      card.hidden = false;
      const [canvas, at] = [byId("canvas"), node].map((element) => element.getBoundingClientRect());
      const below = at.bottom + 6 + card.offsetHeight <= canvas.bottom;
      const top = (below ? at.bottom + 6 : at.top - 6 - card.offsetHeight) - canvas.top;
      const left = (at.left + at.right - card.offsetWidth) / 2 - canvas.left;
      card.style.top = `${Math.max(0, top)}px`;
      card.style.left = `${Math.max(0, Math.min(canvas.width - card.offsetWidth, left))}px`;
      rove(card);
      card.querySelector("button")?.focus();
    },
  };
}

/**
 * @param {(v: number, x: number | undefined) => void} clicked takes a variable, and the state if one was hit
 * @returns {Graph}
 */
function networkView(clicked) {
  const canvas = byId("canvas");
  const pinned = pinnedCard();
  const spare = /** @type {HTMLTemplateElement} */ (byId("restyled")).content.querySelector("svg");
  // The drawing on show comes first.
  const drawings = [/** @type {SVGSVGElement} */ (canvas.querySelector("svg")), ...(spare ? [document.adoptNode(spare)] : [])]
    .map((svg) => ({ ...windowOn(svg), nodes: [.../** @type {NodeListOf<SVGGElement>} */ (svg.querySelectorAll(".node"))].map(nodeBeliefs) }));
  drawings.forEach(({ svg }) => arcEvidence && drawArcEvidence(svg, arcEvidence));
  const node = (/** @type {number} */ v) => /** @type {SVGGElement} */ (drawings[0].nodes[v].element);
  /** @type {Shown | undefined} */
  let shown;
  let chosen = 0;

  function fit() {
    const { svg, all, zoom } = drawings[0];
    const crowded = svg.querySelectorAll(".arc").length > 200;
    svg.classList.toggle("crowded", crowded);
    const natural = all.height * Math.min(1, canvas.clientWidth / all.width);
    canvas.style.minHeight = `${crowded ? 520 : Math.max(260, Math.min(660, natural))}px`;
    byId("restyle").textContent = svg.classList.contains("bars") ? "Names only" : "Show bars";
    zoom(0);
  }

  /** @type {Graph["update"]} */
  function update(next) {
    shown = next;
    drawings[0].nodes.forEach((view) => view.update(next));
  }

  /** @type {Graph["highlight"]} */
  function highlight(v) {
    const { svg, reveal } = drawings[0];
    chosen = v;
    svg.querySelectorAll(".chosen").forEach((part) => part.classList.remove("chosen"));
    node(v).classList.add("chosen");
    for (const arc of svg.querySelectorAll(`[data-to="${v}"], [data-from="${v}"]`)) {
      arc.classList.add("chosen");
      // It moves above the other arcs, and stays below the variables.
      node(0).before(arc);
    }
    reveal(node(v));
  }

  const zoom = (/** @type {number} */ factor) => (pinned.close(), drawings[0].zoom(factor));
  fit();
  new ResizeObserver(() => drawings[0].resize()).observe(canvas);
  window.addEventListener("beforeprint", () => drawings[0].showWhole());
  window.addEventListener("afterprint", () => zoom(0));
  for (const button of byId("zoom").querySelectorAll("button[data-zoom]")) {
    button.addEventListener("click", () => zoom(Number(button.getAttribute("data-zoom"))));
  }
  byId("save").onclick = () => download("network.svg", figure(drawings[0].svg, drawings[0].all));
  byId("restyle").hidden = !spare;
  byId("restyle").onclick = () => {
    pinned.close();
    drawings[0].svg.replaceWith(drawings[1].svg);
    drawings.reverse();
    fit();
    highlight(chosen);
    if (shown) {
      update(shown);
    }
  };

  let dragged = 0;
  for (const { svg, drag } of drawings) {
    svg.onpointerdown = () => ((dragged = 0), pinned.close());
    svg.onpointermove = (event) => {
      if (event.buttons === 1) {
        dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
        drag(event.movementX, event.movementY);
      }
    };
    // A pinch on a touchpad arrives as a wheel with the control key.
    svg.onwheel = (event) => {
      if (event.ctrlKey) {
        event.preventDefault();
        zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 100));
      }
    };
    svg.onclick = (event) => {
      const [v, x] = ["data-variable", "data-state"]
        .map((name) => /** @type {Element} */ (event.target).closest(`[${name}]`)?.getAttribute(name));
      if (v && dragged < 5) {
        clicked(Number(v), x ? Number(x) : undefined);
      }
    };
  }
  return { update, highlight, pin: (v, ...content) => pinned.open(node(v), content), unpin: pinned.close };
}
