/** Who holds a permission. With `acquire`, the roles from further up hold it too. */
export interface PermissionSetting {
  readonly roles: readonly string[];
  readonly acquire: boolean;
}

/** Local roles by user or group id. */
export type LocalRoles = Readonly<Record<string, readonly string[]>>;

/** The rights that are set on an item itself. */
export interface AccessRules {
  readonly localRoles?: LocalRoles;
  /** Local roles from further up don't reach this item. */
  readonly blockInheritance?: boolean;
  readonly permissions?: Readonly<Record<string, PermissionSetting>>;
}

/** The rights in force at an item, with all that it inherits. Here `acquire` reaches the site's role map. */
export interface AccessList {
  readonly localRoles: LocalRoles;
  readonly permissions: Readonly<Record<string, PermissionSetting>>;
}

/** What listings show without reading an item's fields: the catalog's metadata, by column name. */
export interface Summary {
  readonly title: string;
  readonly description: string;
  /** Interfaces that this one item provides, beyond those of its type. */
  readonly markers?: readonly string[];
  /** Here so that descendants get them with their ancestors. It is no column, and no listing gives it out. */
  readonly '@portlets'?: Portlets;
  readonly [column: string]: unknown;
}

export interface PortletAssignment {
  /** Unique in its column. */
  readonly id: string;
  readonly type: string;
  readonly visible: boolean;
  /** Visible in its export, and so in the next one, until someone shows it here. */
  readonly hiddenByImport?: true;
  readonly settings: Values;
}

/** Where a portlet comes from: an item, a content type or a group. */
export type PortletCategory = 'context' | 'content_type' | 'group';

/** What one place says about one portlet manager. */
export interface PortletColumn {
  readonly assignments: readonly PortletAssignment[];
  /** A category that isn't named is treated as it is further up. */
  readonly blocking?: Readonly<Partial<Record<PortletCategory, 'block' | 'show'>>>;
}

/** By manager. */
export type Portlets = Readonly<Record<string, PortletColumn>>;

/** What an item has beside its fields. */
export interface ItemProperties {
  readonly layout?: string;
  readonly markers?: readonly string[];
  /** Narrows what may be added inside. */
  readonly constraints?: { readonly allowed: readonly string[]; readonly immediate: readonly string[] };
  /** On a working copy: the item that it stands for, and the dates which that had at the check-out. */
  readonly baseline?: { readonly uid: string; readonly dates: Values };
  readonly portlets?: Portlets;
  /** Add-ons' own data, by their key. */
  readonly annotations?: Readonly<Record<string, unknown>>;
}

/** Keeps others from changing an item while someone edits it. */
export interface Lock {
  readonly token: string;
  readonly creator: string | null;
  readonly time: number;
  readonly seconds: number;
  readonly stealable: boolean;
  /** The UID of the working copy, where a check-out took the lock. It then holds against its creator too. */
  readonly workingCopy?: string;
}

export type Values = Readonly<Record<string, unknown>>;

/** A place in the tree, with enough to list it and to decide who may do what there. */
export interface Item {
  /** Internal to one database. Outside, an item is known by its UID. */
  readonly id: number;
  readonly uid: string;
  readonly parentId: number | null;
  /** The last segment of the path, which Plone calls the id. Empty for the root. */
  readonly name: string;
  readonly path: string;
  readonly depth: number;
  readonly position: number;
  readonly type: string;
  readonly state: string | null;
  readonly created: number;
  readonly modified: number;
  readonly effective: number | null;
  readonly expires: number | null;
  /** Rises with each change to the item itself. */
  readonly revision: number;
  readonly excludeFromNav: boolean;
  readonly isDefaultPage: boolean;
  readonly access: AccessList;
  readonly summary: Summary;
}

export interface FullItem extends Item {
  readonly values: Values;
  readonly properties: ItemProperties;
  readonly rules: AccessRules;
  readonly hasChildren: boolean;
  readonly defaultPageId?: number;
  /** It may have run out. */
  readonly lock?: Lock;
}
