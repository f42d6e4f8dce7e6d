import { useReaderFor } from "../shared/decorators";

export const PACKAGES = ["@nestjs/swagger"];

export const { decoratorsOf } = useReaderFor(PACKAGES);
