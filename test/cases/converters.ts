export type Duration = number;
export interface Link {
  href: string;
}
export type Cents = string;
export type IconName = string;
/** @ExportCSharp */
export interface Offer {
  lasts: Duration;
  pause?: Duration;
  links: Link[];
  home: Link | null;
  price: Cents | null;
  either: Duration | string;
  icon?: IconName;
}
//@ {"overrides":{"Duration":{"csType":"System.TimeSpan","converter":"Game.SecondsConverter","valueType":true},"Link":{"csType":"System.Uri","converter":"Game.LinkConverter","valueType":false},"Cents":{"csType":"Game.Money","converter":"Game.MoneyConverter"},"IconName":{"csType":"Game.Icon","converter":"Game.IconConverter","valueType":false}}}
//= Offer {"lasts":90,"links":[{"href":"app://shop/"}],"home":null,"price":"120","either":"never"}
//= Offer {"lasts":1,"pause":2,"links":[],"home":{"href":"app://home/"},"price":null,"either":"never"}
//! Offer {"lasts":1,"links":[{"href":"not a link"}],"home":null,"price":null,"either":""} => links[0]
//~ Offer {"lasts":1,"links":[],"home":{"href":"not a link"},"price":"many","either":""} => {"lasts":1,"links":[],"home":null,"price":null,"either":""} @ home price
//# var offer = new Offer { lasts = System.TimeSpan.FromMinutes(1), price = new Game.Money { Cents = 5 }, either = "" }; Check(WireJson.Serialize(offer).Contains("\"lasts\":60") && offer.price.Value.Cents == 5);
//# var offer = new Offer { icon = new Game.Icon(), either = "" }; Check(WireJson.Serialize(offer).Contains("icon")); offer.icon.IsDestroyed = true; Check(!WireJson.Serialize(offer).Contains("icon"));
