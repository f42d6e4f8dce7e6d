//l entities
import {
  Model,
  type CreationOptional,
  type InferAttributes,
  type InferCreationAttributes,
  type NonAttribute,
} from "sequelize";
export class Member extends Model<InferAttributes<Member>, InferCreationAttributes<Member>> {
  declare id: CreationOptional<number>;
  declare clanId: number;
}
/** @ExportCSharp */
export class Clan extends Model<InferAttributes<Clan>, InferCreationAttributes<Clan>> {
  declare id: CreationOptional<number>;
  declare name: string;
  declare members?: NonAttribute<Member[]>;
}
//= Clan {"id":1,"name":"n"}
//= Clan {"id":1,"name":"n","members":[{"id":2,"clanId":1}]}
