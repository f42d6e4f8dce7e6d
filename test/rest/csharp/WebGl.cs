using Express;
using Express.Support;
using static Checks;

UnityEngine.PlayerLoop.Run(() => Scenario("redirects", async () =>
{
    var edge = new EdgeClient(new ApiConnection(args[0]));
    Equal((await edge.MoveGetAsync(302, "/new")).url, "GET /new");
    await Throws<ApiNetworkException>(() => edge.MovePostAsync(302, "/new", new Caption("c")));
}));
