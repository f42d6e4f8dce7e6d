import type { Change } from "./compat";
import { warning } from "./entry";

/** EC603x and EC604x: changes that may break a shipped build, by something that the types do not show. */
export const compatWarnings = {
  routeMayBeShadowed: warning("EC6030", ({ subject, now }: Change) => ({
    subject,
    message: `${now} answers the shipped build's calls of ${subject} if the server tries it first.`,
    fix: "Register the route with the fixed text before the one with the parameter.",
  })),
  routeWidened: warning("EC6031", ({ subject, was, now }: Change) => ({
    subject,
    message: `${subject} is now answered by ${now}, which must understand ${was}.`,
    fix: "Give the parameter a type that lists its values, or keep the old route.",
  })),
  routeUnchecked: warning("EC6032", ({ subject }: Change) => ({
    subject,
    message: `${subject} is still served, but under @csIgnore, and its types were not compared.`,
    fix: "Mark it @deprecated in place of @csIgnore, or leave its types as they are.",
  })),
  orderMayHaveChanged: warning("EC6033", ({ subject, was, now }: Change) => ({
    subject,
    message: `${subject} names its values ${now}, where the shipped build has ${was}. One of them has moved or was renamed.`,
    fix: "Keep each value in its position: only that is sent, and not its name.",
  })),
  valueMayBeRespelt: warning("EC6034", ({ subject, was, now }: Change) => ({
    subject,
    message: `${subject} lost ${was} and gained ${now}. If that is a new spelling, the shipped build no longer recognises it.`,
    fix: "Keep sending the old value until that build is retired.",
  })),
  enumMayBeRenumbered: warning("EC6035", ({ subject }: Change) => ({
    subject,
    message: `${subject} has another number of members, and a snapshot of version 1 does not show whether the others kept their numbers.`,
    fix: "Add members only at the end. To have this checked, take the snapshot of that release again.",
  })),
  memberMayBeRenamed: warning("EC6036", ({ subject, now }: Change) => ({
    subject,
    message: `${subject} is gone, and ${now} of the same type is new. If that is a rename, the value is lost without an error.`,
    fix: "Keep the old key until that build is retired. For saves, give the new member @csFormerly.",
  })),
  needsDecoders: warning("EC6037", ({ subject, was }: Change) => ({
    subject,
    message: `${subject} comes from the shipped build as ${was}, which only the generated decoders read through @csFormerly.`,
    fix: "Read this request with the decoders of --ts-out, or keep the old form in the type.",
  })),
  onlyReadsOldForm: warning("EC6038", ({ subject, now }: Change) => ({
    subject,
    message: `${subject} is now written as ${now}. Today's code reads the old form, but the shipped build does not know the new one.`,
    fix: "That is safe for a save that no older build opens. In a message, keep the old form until that build is retired.",
  })),
  memberErased: warning("EC6039", ({ subject }: Change) => ({
    subject,
    message: `${subject} is new, and the shipped build erases it when it reads the object and sends it back.`,
    fix: "Have the server keep the stored value when the key is missing. For later builds, use @csKeepUnknown or keepUnknownKeys.",
  })),
  bodyAdded: warning("EC6040", ({ subject }: Change) => ({
    subject,
    message: `${subject} is new, and the shipped build sends none. Its members are optional, but the server may not take a missing body.`,
    fix: "Make the body itself optional.",
  })),
  validatorMayBeNew: warning("EC6041", ({ subject }: Change) => ({
    subject,
    message: `${subject} is optional, but its validator refuses a request without it. The shipped build may leave it out.`,
    fix: "Add @IsOptional().",
  })),
  breaksIfSentAlone: warning(
    "EC6042",
    ({ subject, message, fix }: { subject: string; message: string; fix: string }) => ({
      subject,
      message: `${message} That matters only if ${subject} also travels outside of its routes, as its own tag suggests.`,
      fix: `${fix} If it does not, drop its tag: the routes export it.`,
    }),
  ),
  eventMayBeRenamed: warning("EC6043", ({ subject, now }: Change) => ({
    subject,
    message: `${subject} is gone, and "${now}" with the same arguments is new. If that is a rename, the shipped build never hears it.`,
    fix: "Send both events until that build is retired.",
  })),
  neverAnswered: warning("EC6044", ({ subject }: Change) => ({
    subject,
    message: `${subject} is new and asks for an answer, which the shipped build never gives.`,
    fix: "Wait for the answer with a timeout, and make the callback optional.",
  })),
  typedCaseLost: warning("EC6045", ({ subject, was }: Change) => ({
    subject,
    message: `${was} has changed, so the shipped build reads it in ${subject} as raw JSON, and no longer as its typed case.`,
    fix: `Send ${was} as it was until that build is retired. Builds of edition 2 keep the typed case when it gains members or values.`,
  })),
};
