// Changes two frames alike at random, and compares the colours that their marked elements paint.
async function changeAtRandom(seed, steps) {
  const [plain, baked] = [...document.querySelectorAll('iframe')].map((frame) => frame.contentDocument);
  // A transition would hold the old colour while it is read.
  for (const doc of [plain, baked]) {
    doc.adoptedStyleSheets = [new doc.defaultView.CSSStyleSheet()];
    doc.adoptedStyleSheets[0].replaceSync('@layer{*{transition-duration:0s!important;transition-delay:0s!important;animation:none!important}}');
  }
  const [plains, bakeds] = [plain, baked].map((doc) => [doc.documentElement, doc.body, ...doc.querySelectorAll('body *:not(style,script)')]);
  const marks = plains.flatMap((e, i) => (e.matches('[data-pixel],[data-squircle]') ? [i] : []));

  // A linear congruential generator, with the constants of Numerical Recipes.
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (list) => list[Math.floor(random() * list.length)];

  const names = namesIn(plain);
  const used = marks.flatMap((i) => [...plains[i].classList]);
  const nameOf = (e) => `${plains.indexOf(e)}:${e.localName}` + (e.id && `#${e.id}`) + [...e.classList].slice(0, 3).map((c) => `.${c}`).join('');

  // A change is its description and a function of an element, which returns the way back.
  const setting = (name, value) => (e) => {
    const old = e.getAttribute(name);
    const set = (to) => (to === null ? e.removeAttribute(name) : e.setAttribute(name, to));
    set(value);
    return () => set(old);
  };
  function changeOf(e) {
    const own = [...e.classList];
    const classes = (gone, added) => [`class ${gone ? `-${gone}` : ''} ${added ? `+${added}` : ''}`,
      setting('class', [...own.filter((c) => c !== gone), added ?? ''].join(' '))];
    const anyClass = () => pick(pick([used, names.classes, names.colouring]));
    const attribute = (name, value) => [`${name}=${value}`, setting(name, value)];
    const [mine, theirs] = [pick(e.getAttributeNames().filter((name) => names.attributes.some(([n]) => n === name))), pick(names.attributes)];
    const property = pick(pick([marks.includes(plains.indexOf(e)) ? ['color', 'background-color', 'border-color', 'border-top-color'] : ['color'], names.variables])) ?? 'color';
    const place = Math.floor(random() * (e.parentElement?.children.length ?? 0));
    return pick([
      classes(null, anyClass()), classes(null, anyClass()), classes(pick(own), null), classes(pick(own), anyClass()),
      [`style.${property}`, (styled) => {
        const back = setting('style', styled.getAttribute('style'))(styled);
        styled.style.setProperty(property, 'rgb(9 99 199)');
        return back;
      }],
      theirs && attribute(...theirs), mine && attribute(mine, null),
      plain.body.contains(e.parentElement) && [`moved to place ${place}`, (moved) => {
        const [parent, next] = [moved.parentElement, moved.nextSibling];
        moved.remove();
        parent.insertBefore(moved, [...parent.children].filter((c) => !c.matches('style[data-baked]'))[place] ?? null);
        return () => parent.insertBefore(moved, next);
      }],
    ].filter(Boolean));
  }
  function nearAMark() {
    let e = plains[pick(marks)];
    while (e.parentElement && random() < 0.4) e = e.parentElement;
    return plains.indexOf(random() < 0.05 ? pick(plains.slice(0, 2)) : (random() < 0.1 && e.previousElementSibling) || e);
  }

  const survey = () => marks.map((i) => ({ i, want: paintOf(plains[i]), got: paintOf(bakeds[i]) }));
  const rest = survey();
  const report = { faults: [], recoloured: 0, stayedBaked: 0 };
  const judge = (now) => now.flatMap(({ i, want, got }, n) => {
    const fault = differenceOf(want, got, rest[n]);
    return fault ? [`${nameOf(plains[i])} ${fault}`] : [];
  });
  report.faults.push(...judge(rest));

  // Changes pile up a few at a time, or soon no bake would be left.
  let trail = [];
  let last = rest;
  for (let step = 0; step < steps && report.faults.length < 3; step++) {
    const at = nearAMark();
    if (at < 0) continue;
    const [text, change] = changeOf(plains[at]);
    trail.push({ text: `${nameOf(plains[at])} ${text}`, undo: [change(plains[at]), change(bakeds[at])] });
    const now = survey();
    const faults = judge(now);
    if (faults.length) report.faults.push(`${faults[0]}, after: ${trail.map((t) => t.text).join('; ')}`);
    const recoloured = now.filter(({ want }, n) => String(want.colours) !== String(last[n].want.colours));
    report.recoloured += recoloured.length;
    report.stayedBaked += recoloured.filter(({ want, got }) => want.text !== got.text).length;
    last = now;
    if (faults.length || trail.length === 5) {
      for (const { undo } of trail.reverse()) undo.forEach((back) => back());
      [trail, last] = [[], rest];
    }
    if (step % 20 === 0) await new Promise((done) => setTimeout(done));
  }
  return report;
}

// The classes and attributes that a page's selectors test, the classes of the rules that set a colour or a variable,
// and the variables that colours read.
function namesIn(doc) {
  const [classes, colouring, variables, attributes] = [new Set(), new Set(), new Set(), new Map()];
  (function read(rules) {
    for (const rule of rules) {
      const selector = rule.selectorText ?? '';
      for (const [, escaped] of selector.replace(/(?<!\\)\[.*?\]/g, '').matchAll(/\.((?:\\.|[\w-])+)/g)) {
        const name = escaped.replace(/\\(.)/g, '$1');
        classes.add(name);
        if (/background|border|shadow|color|--/.test(rule.style.cssText)) colouring.add(name);
      }
      for (const [text, name, value] of selector.matchAll(/(?<!\\)\[([\w-]+)(?:.?="(.*?)")?\]/g)) {
        if (!['class', 'style', 'id'].includes(name)) attributes.set(text, [name, value ?? '']);
      }
      for (const [, name] of rule.style?.cssText.matchAll(/(?:color|background|border|shadow)[^;]*?var\((--[\w-]+)/g) ?? []) variables.add(name);
      read(rule.cssRules ?? rule.styleSheet?.cssRules ?? []);
    }
  })([...doc.styleSheets].flatMap((sheet) => [...sheet.cssRules]));
  return { classes: [...classes], colouring: [...colouring], variables: [...variables], attributes: [...attributes.values(), ['disabled', '']] };
}

// In an SVG, a group's opacity belongs to its colour.
const COLOUR = /((?:rgba?|color|oklch|oklab|lab|lch)\([^()]*\)|#[\da-f]{3,8}\b)(?:' opacity='(.*?)')?/g;

// What an element paints, by its computed style: its flat colours, those in its SVG images among them.
function paintOf(e) {
  const s = getComputedStyle(e);
  const sides = ['Top', 'Right', 'Bottom', 'Left'].filter((side) => parseFloat(s[`border${side}Width`]) > 0);
  const shadows = s.boxShadow.split(/,(?![^(]*\))/).filter((shadow) => /[1-9][\d.]*px/.test(shadow));
  const soft = shadows.filter((shadow) => /px \S+px (?!0px)\S+px \S+px/.test(shadow));
  const text = [
    s.backgroundClip.endsWith('text') ? '' : s.backgroundColor, s.backgroundImage, ...shadows, s.outlineStyle === 'none' ? '' : s.outlineColor,
    ...(s.borderImageSource === 'none' ? sides.map((side) => s[`border${side}Color`]) : [s.borderImageSource]),
  ].join(' ');
  return {
    text, image: s.backgroundImage, images: s.backgroundImage + s.borderImageSource, colours: coloursIn(text), shown: e.checkVisibility(),
    soft: coloursIn(soft.join(' ')),
    // The browser works out the colours of a control that it draws itself, and of a bevel.
    derived: sides.some((side) => /inset|outset|groove|ridge/.test(s[`border${side}Style`])),
  };
}

function differenceOf(want, got, rest) {
  if (!want.shown || want.text === got.text || want.derived) return '';
  // A gradient in blocks has all the colours between its stops.
  if (want.image.includes('gradient')) return want.image !== rest.want.image && got.images === rest.got.images ? 'keeps its old gradient' : '';
  const notIn = (list) => (a) => !list.some((b) => a.every((channel, i) => Math.abs(channel - b[i]) <= 3));
  const listOf = (colours) => [...new Set(colours.map(String))].join(' ');
  const painted = stacksOf(want.colours).filter(({ colour }) => !notIn(got.colours)(colour));
  const stale = got.colours.filter((colour) => !isToneOf(want.soft, colour)).find(notIn(painted.map(({ colour }) => colour)));
  const lost = want.colours.filter(notIn(want.soft)).find(notIn(painted.flatMap(({ layers }) => layers)));
  return stale || lost ? `paints ${listOf(got.colours)}, want ${listOf(want.colours)}` : '';
}

// Soft shadows become tones, which mix their colours and have an opacity of their own.
function isToneOf(shadows, tone) {
  return shadows.length > 0 && [0, 1, 2].every((channel) => {
    const scaled = shadows.map((colour) => (colour[channel] * tone[3]) / colour[3]);
    const slack = 3 + Math.max(...shadows.map((colour) => tone[3] / colour[3]));
    return tone[channel] >= Math.min(...scaled) - slack && tone[channel] <= Math.max(...scaled) + slack;
  });
}

// Translucent shadows of one shape may be painted as one, each over the next.
function stacksOf(colours) {
  return colours.flatMap((colour, from) => {
    const stacks = [{ colour, layers: [colour] }];
    for (const under of colours.slice(from + 1)) {
      const { colour: top, layers } = stacks.at(-1);
      stacks.push({ colour: top.map((channel, i) => channel + under[i] * (1 - top[3] / 255)), layers: [...layers, under] });
    }
    return stacks;
  });
}

const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
const known = new Map();

// Masks, clips and references in an SVG hold no colours.
const withoutMarkup = (text) => text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)))
  .replace(/<(mask|clipPath).*?<\/\1>|(?:url\(|href=.)#\w+/g, '');

// The colours that show, as premultiplied sRGB.
function coloursIn(text) {
  if (!known.has(text)) {
    const colours = [...withoutMarkup(text).matchAll(COLOUR)].map(([, colour, opacity = 1]) => {
      canvas.reset();
      canvas.globalAlpha = opacity;
      canvas.fillStyle = colour;
      canvas.fillRect(0, 0, 1, 1);
      const [r, g, b, a] = canvas.getImageData(0, 0, 1, 1).data;
      return [r, g, b, 255].map((channel) => Math.round(channel * a / 255));
    });
    known.set(text, colours.filter(([, , , alpha]) => alpha > 3));
  }
  return known.get(text);
}
