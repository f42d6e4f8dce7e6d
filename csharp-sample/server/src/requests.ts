import { Calling } from "@dungeon/shared";
import { BadRequestException, type Type, ValidationPipe } from "@nestjs/common";
import { PartialType, PickType } from "@nestjs/mapped-types";
import { IsEnum, IsInt, IsOptional, Length, Max, MaxLength, Min } from "class-validator";

export class NewHero {
  @Length(1, 20)
  name!: string;

  @IsEnum(Calling)
  calling!: Calling;

  @IsOptional()
  @MaxLength(80)
  motto?: string | null;
}

/** What is left out stays as it is; a null motto removes the motto. */
export class HeroChanges extends PartialType(PickType(NewHero, ["name", "motto"] as const)) {}

export class ExpeditionPlan {
  @IsInt()
  @Min(1)
  @Max(10)
  rooms: number = 3;
}

/** esbuild emits no decorator metadata, so the pipe is told the class. */
export function validated(expectedType: Type): ValidationPipe {
  return new ValidationPipe({
    expectedType,
    transform: true,
    whitelist: true,
    exceptionFactory: (errors) =>
      new BadRequestException({ reason: errors.flatMap((error) => Object.values(error.constraints ?? {})).join("; ") }),
  });
}
