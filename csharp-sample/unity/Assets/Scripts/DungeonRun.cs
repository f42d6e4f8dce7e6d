using System;
using System.Threading;
using Dungeon.Shared;
using Dungeon.Shared.Support;
using UnityEngine;

/// <summary>Put it on any GameObject: it makes a hero and sends her into the dungeon.</summary>
public sealed class DungeonRun : MonoBehaviour
{
    public string serverUrl = "http://127.0.0.1:3000";
    public string heroName = "Ada";
    public Calling calling = Calling.Witch;

    private readonly CancellationTokenSource lifetime = new CancellationTokenSource();

    private async void Start()
    {
        var connection = new ApiConnection(serverUrl) { OnDrift = drift => Debug.LogWarning(drift) };
        try
        {
            Hero hero = await new HeroesClient(connection).CreateAsync(new NewHero(heroName, calling), lifetime.Token);
            Expedition expedition = await new ExpeditionsClient(connection).StartAsync(hero.id, new ExpeditionPlan(), lifetime.Token);
            foreach (RoomEvent room in expedition.events) Debug.Log($"{room}, sound: {Sounds.Of(room)}");
        }
        catch (ApiException refusal) when (refusal.TryReadBody(out Refusal body))
        {
            Debug.LogWarning(body.reason);
        }
        catch (Exception failure) when (failure is ApiNetworkException || failure is TimeoutException)
        {
            Debug.LogWarning($"The server cannot be reached. {failure.Message}");
        }
        catch (OperationCanceledException)
        {
            // The object was destroyed while it waited.
        }
    }

    private void OnDestroy() => lifetime.Cancel();
}
