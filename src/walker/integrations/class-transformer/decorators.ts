import { useReaderFor } from "../shared/decorators";

export const PACKAGES = ["class-transformer", "@nestjs/class-transformer"];

export const { decoratorsOf } = useReaderFor(PACKAGES);
