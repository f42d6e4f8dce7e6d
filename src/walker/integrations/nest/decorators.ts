import { useReaderFor } from "../shared/decorators";

export const PACKAGES = ["@nestjs/*", "nestjs-zod"];

export const { decoratorsOf, useOf } = useReaderFor(PACKAGES);
