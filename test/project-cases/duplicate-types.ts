//l entities
import { z } from "zod";
const skill = z.object({
  id: z.string(),
  get children() {
    return z.array(skill);
  },
  get parent() {
    return skill.optional();
  },
});
/** @ExportCSharp */
export type Skill = z.infer<typeof skill>;
//= Skill {"id":"a","children":[{"id":"b","children":[]}]}
//# var root = new Skill(); root.children.Add(new Skill()); root.children[0].parent = root;
//@ model.ts --share-shapes
