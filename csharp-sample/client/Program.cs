using System;
using System.Linq;
using System.Threading.Tasks;
using Dungeon.Shared;
using Dungeon.Shared.Support;

var connection = new ApiConnection(args.FirstOrDefault() ?? "http://127.0.0.1:3000") { Retry = new ApiRetry() };
var heroes = new HeroesClient(connection);

Hero ada = await heroes.CreateAsync(new NewHero("Ada", Calling.Witch));
await heroes.CreateAsync(new NewHero("Bo", Calling.Knight));
ada = await heroes.EditAsync(ada.id, new HeroChanges { motto = "Mind the trolls" });
Console.WriteLine($"{ada.name} the {ada.calling} enters: \"{ada.motto}\"");

using var tavern = new TavernSocket(connection);
var news = new TaskCompletionSource<Hero>();
tavern.OnReturned += hero => news.TrySetResult(hero);
tavern.OnToasted += (name, words) => Console.WriteLine($"  {name} raises a glass: \"{words}\"");
await tavern.ConnectAsync();

var expeditions = new ExpeditionsClient(connection).For(ada.id);
Expedition expedition = await expeditions.StartAsync(new ExpeditionPlan());
foreach (RoomEvent room in expedition.events)
{
    string story = room switch
    {
        Fought fight => $"fights a {fight.monster} and loses {fight.damage} health",
        Looted loot => $"finds {loot.gold} gold",
        Rested rest => $"rests and regains {rest.healed} health",
        _ => "sees something that only a newer build knows",
    };
    Console.WriteLine($"  {ada.name} {story} [{Sounds.Of(room) ?? "silence"}]");
}

ada = expedition.hero;
string bag = string.Join(", ", ada.bag.Select(slot => $"{slot.Value} {slot.Key}"));
Console.WriteLine($"{ada.name} returns with {ada.health}/{Constants.MAX_HEALTH} health and {bag}");

Hero returned = await news.Task;
Console.WriteLine($"The tavern hears that {returned.name} is back with {returned.bag.Count} kinds of items");
int guests = await tavern.SendToastAsync(ada.id, "To the troll!");
Console.WriteLine($"  Guests who heard it: {guests}");
await tavern.CloseAsync();

Page<Hero> board = await heroes.LeaderboardAsync();
Console.WriteLine("Leaderboard: " + string.Join(", ", board.items.Select(hero => $"{hero.name} {hero.gold}")));

await heroes.RetireAsync(ada.id);
try
{
    await expeditions.StartAsync(new ExpeditionPlan(rooms: 1));
}
catch (ApiException refusal)
{
    Console.WriteLine($"After she retires: {refusal.StatusCode} {refusal.ReadBody<Refusal>().reason}");
}
