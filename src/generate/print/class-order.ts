import { childElementsOf, type ClassModel, isClass, lineageOf } from '../model/model';

/** Puts each class after its base and, unless a cycle forbids it, after the classes that it embeds. */
export function inDeclarationOrder(classes: readonly ClassModel[]): ClassModel[] {
  const done = new Set<ClassModel>();
  const open = new Set<ClassModel>();
  const path: { model: ClassModel; needs: ClassModel[] }[] = [];
  const enter = (model: ClassModel): void => {
    if (done.has(model) || lineageOf(model).some((each) => open.has(each))) return;
    const embeds = model.properties.flatMap(childElementsOf).map(({ value }) => value);
    open.add(model);
    path.push({ model, needs: [...lineageOf(model.base).slice(0, 1), ...embeds.filter(isClass)].reverse() });
  };

  for (const start of classes) {
    for (enter(start); path.length > 0;) {
      const { model, needs } = path.at(-1)!;
      if (needs.length > 0) {
        enter(needs.pop()!);
        continue;
      }
      path.pop();
      open.delete(model);
      done.add(model);
    }
  }
  return [...done];
}
