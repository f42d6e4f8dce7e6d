//l entities
// What the column options say wins over the declared type. Postgres and MySQL send a decimal as a string.
import { Column, Entity, PrimaryGeneratedColumn } from "typeorm";
/** @ExportCSharp */
@Entity()
export class Till {
  @PrimaryGeneratedColumn() id!: number;
  @Column("text", { nullable: true }) sign!: string;
  @Column("text", { select: false }) pin!: string;
  @Column({ type: "decimal", precision: 10, scale: 2 }) balance!: number;
}
//# var till = WireJson.Deserialize<Till>("{\"id\":1,\"sign\":null,\"balance\":\"12.50\"}"); Check(till.balance == 12.5 && till.sign == null);
const MONEY = { type: "decimal", nullable: true } as const;
/** @ExportCSharp */
@Entity()
export class Safe {
  @Column({ ...MONEY }) gold!: number;
  @Column({ ...MONEY, nullable: false }) silver!: number;
}
//> Safe {"gold":null,"silver":"1.50"} => {"gold":null,"silver":1.5}
//# double silver = new Safe().silver;
