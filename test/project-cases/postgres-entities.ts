//l entities
//p
// What TypeORM and Sequelize load from Postgres, through its real driver.
import {
  DataTypes,
  Model,
  Sequelize,
  type CreationOptional,
  type InferAttributes,
  type InferCreationAttributes,
  type NonAttribute,
} from "sequelize";
import * as decorated from "sequelize-typescript";
import {
  BaseEntity,
  Column,
  DataSource,
  DeleteDateColumn,
  Entity,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
} from "typeorm";

export abstract class Stored extends BaseEntity {
  @PrimaryGeneratedColumn() id!: number;
}
@Entity()
export class Bank extends Stored {
  @Column("text", { nullable: true }) sign!: string;
  @Column("text", { select: false }) pin!: string;
  @Column({ type: "decimal", precision: 10, scale: 2 }) rate!: number;
  /** @csType decimal */
  @Column({ type: "decimal", precision: 28, scale: 2 }) vault!: string;
  @Column("bigint") steamId!: number;
  @DeleteDateColumn({ type: "timestamptz" }) closed!: Date;
  @OneToMany(() => Account, (it) => it.bank) accounts!: Relation<Account>[];
  @OneToMany(() => Account, (it) => it.bank) later!: Promise<Account[]>;
  visitors!: number;
}
@Entity()
export class Account extends Stored {
  @Column() bankId!: string;
  @ManyToOne(() => Bank, (it) => it.accounts) bank!: Relation<Bank>;
}

export class Hand extends Model<InferAttributes<Hand>, InferCreationAttributes<Hand>> {
  declare id: CreationOptional<number>;
  declare crewId: number;
}
export class Crew extends Model<InferAttributes<Crew>, InferCreationAttributes<Crew>> {
  declare id: CreationOptional<number>;
  declare loot: number;
  declare flag: string;
  declare hands?: NonAttribute<Hand[]>;
  declare cache: NonAttribute<string>;
}
export class Port extends Model<{ id?: number; name: string }> {}
@decorated.Table({ timestamps: false })
export class Isle extends decorated.Model {
  @decorated.Column(decorated.DataType.BIGINT) declare size: number;
}

/** @ExportCSharp */
export interface Loaded {
  bare: Bank;
  full: Bank;
  crews: Crew[];
  port: Port;
  isle: Isle;
}

async function loadBanks(url: string) {
  const source = new DataSource({ type: "postgres", url, entities: [Bank, Account], synchronize: true });
  await source.initialize();
  const { id } = await source.manager.save(Bank, {
    pin: "1",
    rate: 12.5,
    vault: "12345678901234567890.10",
    steamId: "76561198000000001" as never,
  });
  await source.manager.save(Account, { bank: { id } });
  const bare = await source.manager.findOneByOrFail(Bank, { id });
  const full = await source.manager.findOneOrFail(Bank, { where: { id }, relations: { accounts: true } });
  await full.later;
  await source.destroy();
  return { bare, full };
}

async function loadCrews(url: string) {
  const sequelize: Sequelize = new decorated.Sequelize(url, {
    logging: false,
    models: [Isle],
    define: { timestamps: false },
  });
  const id = () => ({ type: DataTypes.INTEGER, autoIncrement: true, primaryKey: true });
  Crew.init(
    { id: id(), loot: DataTypes.DECIMAL(10, 2), flag: { type: DataTypes.STRING, allowNull: true } },
    { sequelize },
  );
  Hand.init({ id: id(), crewId: DataTypes.INTEGER }, { sequelize });
  Port.init({ id: id(), name: DataTypes.STRING }, { sequelize });
  Crew.hasMany(Hand, { as: "hands", foreignKey: "crewId" });
  await sequelize.sync();
  await Crew.create({ loot: 1.5 } as never);
  await Hand.create({ crewId: 1 });
  const crews = [await Crew.findOne(), await Crew.findOne({ include: "hands" })];
  const [port, isle] = [await Port.create({ name: "p" }), await Isle.create({ size: 7 })];
  await sequelize.close();
  return { crews, port, isle };
}

declare function withPostgres<T>(work: (url: string) => Promise<T>): Promise<T>;
export const loaded = withPostgres(async (url) => ({ ...(await loadBanks(url)), ...(await loadCrews(url)) }));
//> Loaded $loaded => {"bare":{"id":1,"sign":null,"rate":12.5,"vault":"12345678901234567890.10","steamId":"76561198000000001","closed":null},"full":{"id":1,"sign":null,"rate":12.5,"vault":"12345678901234567890.10","steamId":"76561198000000001","closed":null,"accounts":[{"id":1,"bankId":1}],"__later__":[{"id":1,"bankId":1}]},"crews":[{"id":1,"loot":1.5,"flag":null},{"id":1,"loot":1.5,"flag":null,"hands":[{"id":1,"crewId":1}]}],"port":{"id":1,"name":"p"},"isle":{"id":1,"size":7}}
//# var bank = new Bank(); Stored stored = bank; long steamId = bank.steamId; decimal vault = bank.vault; List<Account>? later = bank.later; Check(typeof(Stored).BaseType == typeof(object));
//! Bank {"id":1,"sign":null,"rate":"much"} => decimal string
