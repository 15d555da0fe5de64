// Screens are built whole and then merged into the page, so that focus and a tap in progress survive a redraw.

const SVG_TAGS = new Set(["svg", "rect", "circle", "text", "path"]);

/** An element, as in `h("p.notice", {role: "status"}, "text")`. Strings among the children are always text. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  const { class: more, ...given } = children[0]?.constructor === Object ? children.shift() : {};
  const names = [...classes, more].filter(Boolean).join(" ");
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  node.properties = {};
  for (const [name, value] of Object.entries({ ...given, class: names || null })) {
    if (name.startsWith("on") || (name === "value" && tag !== "progress" && tag !== "option")) {
      node.properties[name] = node[name] = value;
    } else if (name.startsWith("aria-") ? value != null : value != null && value !== false) {
      node.setAttribute(name, value === true && !name.startsWith("aria-") ? "" : value);
    }
  }
  return node;
}

export const pressable = (isPressed, onclick, ...label) =>
  h("button", { type: "button", "aria-pressed": isPressed, onclick }, label);

export function mergeChildren(parent, fresh) {
  const old = [...parent.childNodes];
  const keyOf = (node) => `${node.nodeName} ${node.dataset?.key}`;
  const wanted = fresh.map((node) => {
    const at = old.findIndex((each) => keyOf(each) === keyOf(node));
    return at < 0 ? node : merge(old.splice(at, 1)[0], node);
  });
  old.forEach((node) => node.remove());
  wanted.forEach((node, at) => parent.childNodes[at] === node || parent.insertBefore(node, parent.childNodes[at]));
}

function merge(old, fresh) {
  if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return old;
  }
  // Whether a fold is open is the user's business.
  const dropped = old.getAttributeNames().filter((name) => name !== "open" && !fresh.hasAttribute(name));
  dropped.forEach((name) => old.removeAttribute(name));
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  mergeChildren(old, [...fresh.childNodes]);
  for (const name of Object.keys({ ...old.properties, ...fresh.properties })) {
    if (old[name] !== fresh.properties[name]) old[name] = fresh.properties[name] ?? null;
  }
  old.properties = fresh.properties;
  return old;
}
