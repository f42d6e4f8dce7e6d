export interface Task {
  id: string;
}
export interface System {
  task: Task;
}
export interface List {
  system: System;
}
export namespace Shop {
  export interface Item {
    price: number;
  }
}
export namespace Bag {
  export interface Item {
    count: number;
  }
}
/** @ExportCSharp */
export interface Score {
  score: number;
  Score: number;
  ToString: string;
  lists: List[];
  a: Shop.Item;
  b: Bag.Item;
}
//= Score {"score":1,"Score":2,"ToString":"s","lists":[{"system":{"task":{"id":"t"}}}],"a":{"price":1},"b":{"count":2}}
