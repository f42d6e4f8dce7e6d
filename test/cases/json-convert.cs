#nullable disable
#pragma warning disable CS1591

namespace Cases.JsonConvertCase
{
    public class Holder
    {
        public Save save;
        public Tier? tier;
        public Reward reward;
        public object after;
        public Page<Tier> page;
    }

    public class LowerCaseKeys : Newtonsoft.Json.JsonNameTable
    {
        public override string Get(char[] key, int start, int length) => new string(key, start, length).ToLowerInvariant();
    }

    public class OwnSave : Save
    {
        public int notExported = 1;
    }

    public partial class Save
    {
        public string Describe() => "level " + level;
    }
}
