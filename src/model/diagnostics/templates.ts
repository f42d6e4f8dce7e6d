import { error, warning } from "./entry";

/** EC51xx: users' templates. */
export const templateProblems = {
  unreadableTemplate: error("EC5101", ({ path, reason }: { path: string; reason: string }) => ({
    message: `${path} cannot be read: ${reason}.`,
    fix: 'Correct --templates, or "templates" and "extraTemplates" in the config, and save templates as UTF-8.',
  })),
  templateSyntax: error("EC5102", ({ reason }: { reason: string }) => ({
    message: `The template is not valid Handlebars: ${reason}.`,
    fix: "Correct it. Put a space between a brace of C# and {{ or }}.",
  })),
  templateFailed: error("EC5103", ({ reason }: { reason: string }) => ({
    message: `The template cannot be rendered: ${reason}.`,
    fix: "docs/templates.md lists the data, partials and helpers. Put {{#if}} around what only some types have.",
  })),
  unusedTemplate: warning("EC5104", ({ name, meant }: { name: string; meant?: string }) => ({
    subject: name,
    message: `No built-in template is named "${name}" and no other template uses it, so it does nothing.`,
    fix: meant ? `Did you mean ${meant}.hbs?` : 'Use it as a partial, list it under "extraTemplates", or remove it.',
  })),
  badTemplateOutput: error("EC5105", ({ path, reason }: { path: string; reason: string }) => ({
    message: `The template cannot write "${path}": ${reason}.`,
    fix: 'Give it an "output" of its own inside the output folder, such as "Tables/{{name}}.sql" for each type.',
  })),
};
