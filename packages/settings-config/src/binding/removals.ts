import { nearMiss } from "@hushlog/logger/internal/runtime";
import type { Catalog } from "../catalog/catalog.js";
import { DOTNET_ONLY } from "../catalog/dotnet-names.js";
import { ROLES, type Role } from "../catalog/kinds.js";
import { isModulePath } from "../catalog/modules.js";
import type { Problems } from "../problems/problems.js";
import { quoteName } from "../problems/secrets.js";
import { sameName } from "../problems/unknown-key.js";
import { isIndex, type Setting } from "../settings/setting.js";

export const HOW_TO_REMOVE = "To do without it here, name it in Hushlog:Remove.";

/** The `Remove` lists. Each drops what an earlier section, or an earlier source of its own section, gave. */
export class Removals {
  readonly #sections: readonly Setting[];
  readonly #catalog: Catalog;
  readonly #items: { readonly name: string; readonly setting: Setting; isUsed: boolean }[];
  readonly #namesSeen: string[] = [];

  constructor(sections: readonly Setting[], catalog: Catalog) {
    this.#sections = sections;
    this.#catalog = catalog;
    this.#items = sections
      .flatMap((section) => section.find("Remove")?.descendants() ?? [])
      .map((setting) => ({ name: setting.scalar?.text.trim() ?? "", setting, isUsed: false }))
      .filter(({ name }) => name !== "");
  }

  /** Whether an entry goes: by its name, an alias of it, or its key in a list that has keys. */
  drops(role: Role, name: string, entry: Setting, nameAt: Setting): boolean {
    if (this.#items.length === 0) return false;
    const known = this.#catalog.findKnown(role, name)?.entry;
    // A filter or a policy that works may be hiding data, and may share its name with an enricher, as `With` does.
    const isRemovable =
      role.kind === "sinks" || role.kind === "enrichers" || (known === undefined && !isModulePath(name));
    if (!isRemovable) return false;
    const names = isIndex(entry.key) ? [name] : [name, entry.key];
    this.#namesSeen.push(...names);
    const matches = this.#items.filter(
      (item) =>
        names.some((each) => sameName(each, item.name)) ||
        (known !== undefined && this.#catalog.findKnown(role, item.name)?.entry === known),
    );
    for (const item of matches) item.isUsed = true;
    return matches.some(({ setting }) => this.#isInherited(nameAt, nameAt.origin.layer, setting));
  }

  /** Whether the user has said that `name`, which the source `layer` gave at `setting`, may go. */
  allows(name: string, setting: Setting, layer: number): boolean {
    const matches = this.#items.filter((item) => sameName(item.name, name));
    for (const item of matches) item.isUsed = true;
    return matches.some((item) => this.#isInherited(setting, layer, item.setting));
  }

  /** A real name may be absent in this environment only, so it passes. */
  reportUnknown(problems: Problems): void {
    for (const { name, setting } of this.#items.filter(({ isUsed }) => !isUsed)) {
      const valid = [ROLES.sink, ROLES.enricher].flatMap((role) => [
        ...this.#catalog.names(role),
        ...(DOTNET_ONLY[role.kind] ?? []),
      ]);
      if (valid.some((each) => sameName(each, name))) continue;
      const meant = nearMiss(name, [...this.#namesSeen, ...valid]);
      const message = `There is no sink or enricher ${quoteName(name)} to remove.`;
      if (meant === undefined) problems.warn(setting, message);
      else problems.error(setting, `${message} Did you mean "${meant}"?`);
    }
  }

  #isInherited(name: Setting, layer: number, removal: Setting): boolean {
    const distance = this.#sectionIndexOf(removal) - this.#sectionIndexOf(name);
    return distance === 0 ? layer < removal.origin.layer : distance > 0;
  }

  #sectionIndexOf(setting: Setting): number {
    const index = this.#sections.indexOf(setting);
    return index >= 0 || setting.parent === undefined ? index : this.#sectionIndexOf(setting.parent);
  }
}
