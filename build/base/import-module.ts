/** The command's script cannot import. This file is bundled by itself, for Node to load. */
export const importModule = <Module>(url: string): Promise<Module> => import(url)
