using System;
using System.Threading;
using Dungeon.Shared;
using Dungeon.Shared.Support;
using UnityEngine;

/// <summary>Put it on any GameObject: it makes a hero, sends her into the dungeon, and listens in the tavern.</summary>
public sealed class DungeonRun : MonoBehaviour
{
    public string serverUrl = "http://127.0.0.1:3000";
    public string heroName = "Ada";
    public Calling calling = Calling.Witch;

    private readonly CancellationTokenSource lifetime = new CancellationTokenSource();
    private TavernSocket tavern;

    private async void Start()
    {
        var connection = new ApiConnection(serverUrl) { OnDrift = drift => Debug.LogWarning(drift) };

        // Handlers run on the main thread, so they may touch the scene.
        tavern = new TavernSocket(connection);
        tavern.OnReturned += other => Debug.Log($"{other.name} is back with {other.gold} gold");
        tavern.OnToasted += (guest, words) => Debug.Log($"{guest} raises a glass: {words}");
        try
        {
            await tavern.ConnectAsync(lifetime.Token);
            Hero hero = await new HeroesClient(connection).CreateAsync(new NewHero(heroName, calling), lifetime.Token);
            Expedition expedition = await new ExpeditionsClient(connection).StartAsync(hero.id, new ExpeditionPlan(), lifetime.Token);
            foreach (RoomEvent room in expedition.events) Debug.Log($"{room}, sound: {Sounds.Of(room)}");
            await tavern.SendToastAsync(hero.id, "To the troll!", lifetime.Token);
        }
        catch (ApiException refusal) when (refusal.TryReadBody(out Refusal body))
        {
            Debug.LogWarning(body.reason);
        }
        catch (SocketCallException refusal)
        {
            Debug.LogWarning(refusal.Reason);
        }
        catch (Exception failure) when (failure is ApiNetworkException || failure is SocketClosedException || failure is TimeoutException)
        {
            Debug.LogWarning($"The server cannot be reached. {failure.Message}");
        }
        catch (OperationCanceledException)
        {
            // The object was destroyed while it waited.
        }
    }

    private void OnDestroy()
    {
        lifetime.Cancel();
        tavern?.Dispose();
    }
}
