// `nav` as templates see it. One tree of views serves every page, and each value in it is a read of its own, so a
// page pays for the entries that it shows, and is rendered again only when one of those changes.

import type { Cell } from "../../graph/cell.js";
import type { Context } from "../../render/context.js";
import type { Job } from "../../render/job.js";
import { fromModel } from "../../render/model.js";
import { View, viewOf } from "../../render/views.js";
import { inEdition } from "../../site/editions.js";
import { idOfFirstPage } from "../../site/page.js";
import { treeOf } from "./tree.js";

/** By `items` or `isLarge`. */
export const navStep = fromModel("nav", (name, site) => treeOf(site)[name as "items" | "isLarge"]);

/** By a page's id. */
export const placeStep = fromModel("place in nav", (_, site, id) => treeOf(site).placeOf(id));

const LINK_NAMES = ["title", "url", "firstUrl"];
const ENTRY_NAMES = [...LINK_NAMES, "isGroup", "isExternal"];

/** Every entry of a sidebar asks for it. */
const places = new WeakMap<Job, Cell>();

/** A value of the place of the page that is being rendered. */
function ownPlace(name: string, { jobs: { job }, graph, views }: Context): unknown {
  job.personalReads++;
  if (!places.has(job)) places.set(job, graph.cell(placeStep, idOfFirstPage(job.page.id)));
  return views.read((places.get(job) as Cell).child(name));
}

const cellOf = (proxy: unknown): Cell => (viewOf(proxy as object) as View).cell;

/** An entry that is shown apart from the tree. */
class LinkView extends View {
  override get(key: string): unknown {
    return LINK_NAMES.includes(key) ? super.get(key) : undefined;
  }

  override keys(): readonly string[] {
    return LINK_NAMES;
  }
}

class ItemView extends View {
  readonly #way: string;
  readonly #context: Context;

  constructor(cell: Cell, way: string, context: Context) {
    super(cell, context.views);
    this.#way = way;
    this.#context = context;
  }

  override get(key: string): unknown {
    switch (key) {
      case "children":
        return itemsOf(super.get(key), `${this.#way}.`, this.#context);
      case "isCurrent":
        return this.#ways.includes(this.#way);
      case "isAncestor":
        return this.#ways.some((way) => way[this.#way.length] === "." && way.startsWith(this.#way));
      case "isOpen":
        return this.get("isCurrent") || this.get("isAncestor");
      default:
        return ENTRY_NAMES.includes(key) ? super.get(key) : undefined;
    }
  }

  get #ways(): readonly string[] {
    return ownPlace("ways", this.#context) as string[];
  }

  override keys(): readonly string[] {
    return [...ENTRY_NAMES, "isCurrent", "isAncestor", "isOpen", "children"];
  }
}

/** By the list of plain views that each stands in for. */
const lists = new WeakMap<object, readonly object[]>();

function itemsOf(entries: unknown, above: string, context: Context): readonly object[] {
  const plain = entries as readonly object[];
  let items = lists.get(plain);
  if (!items) {
    items = Object.freeze(plain.map((one, index) => new ItemView(cellOf(one), above + index, context).proxy));
    lists.set(plain, items);
  }
  return items;
}

export class NavView extends View {
  readonly #context: Context;

  constructor(context: Context) {
    super(context.graph.root(navStep), context.views);
    this.#context = context;
  }

  override get(key: string): unknown {
    const context = this.#context;
    const link = (entry: unknown): unknown => entry && new LinkView(cellOf(entry), this.views).proxy;
    switch (key) {
      case "items":
        return itemsOf(this.views.of(navStep, inEdition(context.jobs.job.page.edition, key)), "", context);
      case "isLarge":
        return this.views.of(navStep, inEdition(context.jobs.job.page.edition, key));
      case "previous":
      case "next":
        return link(ownPlace(key, context));
      case "breadcrumbs":
        return (ownPlace(key, context) as object[]).map(link);
      default:
        return undefined;
    }
  }

  override keys(): readonly string[] {
    return ["items", "isLarge", "previous", "next", "breadcrumbs"];
  }
}
