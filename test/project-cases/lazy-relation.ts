//l entities
// TypeORM never sends the key of a lazy relation.
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from "typeorm";
/** @ExportCSharp */
@Entity()
export class Clan {
  @PrimaryGeneratedColumn() id!: number;
  @Column("text") name!: string;
  @OneToMany(() => Member, (m) => m.clan, { lazy: true }) members!: Promise<Member[]>;
}
@Entity()
export class Member {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Clan, (c) => c.members) clan?: Clan;
}
//= Clan {"id":1,"name":"n"}
//# Check(WireJson.Deserialize<Clan>("{\"id\":1,\"name\":\"n\",\"__members__\":[{\"id\":1}],\"__has_members__\":true}").name == "n");
