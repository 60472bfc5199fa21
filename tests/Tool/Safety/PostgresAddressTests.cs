using Npgsql;
using Survival.Functional.Cli;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Addresses, TLS and passwords as libpq documents them. Nothing here connects.</summary>
public sealed class PostgresAddressTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void An_address_takes_what_it_lacks_from_the_environment()
    {
        static string? Environment(string name) => name switch { "PGHOST" => "far.invalid", "PGPORT" => "6", "PGDATABASE" => "usual", _ => null };
        static object Parts(string text) => PostgresAddress.Parse(text, Environment) is var address ? (address.Servers.Single(), address["user"], address["dbname"], address["sslmode"]) : default;
        Assert.Equal((("::1", 7), "a@b", "my db", "require"), Parts("postgres://a%40b@[::1]:7/my%20db?sslmode=require"));
        Assert.Equal((("far.invalid", 6), (string?)null, "usual", (string?)null), Parts("postgresql://"));
        Assert.Equal((("/no/socket", 6), "me@srv", "usual", "require"), Parts("postgresql://%2Fno%2Fsocket?user=me@srv&ssl=true"));
        Assert.Equal([("a.invalid", 1), ("b.invalid", 5432)], PostgresAddress.Parse("postgresql://a.invalid:1,b.invalid/db", _ => null).Servers);
        Refused(() => PostgresAddress.Parse("postgresql:///db", _ => null), "no host");
        Refused(() => PostgresAddress.Parse("postgresql://h.invalid:port/db", _ => null), "port");
    }

    [Fact]
    public void A_root_certificate_makes_require_verify_and_must_exist()
    {
        Assert.Equal(SslMode.VerifyCA, Settings($"sslmode=require&sslrootcert={folder.With("root.crt", "")}").SslMode);
        Assert.Equal(SslMode.VerifyFull, Settings("sslrootcert=system").SslMode);
        Refused(() => Settings($"sslmode=require&sslrootcert={folder["absent.crt"]}"), "absent.crt");
    }

    [Fact]
    public void Verify_ca_does_not_fall_back_on_the_systems_roots()
    {
        if (File.Exists(PostgresServer.InHome("root.crt")))
        {
            Assert.Equal(PostgresServer.InHome("root.crt"), Settings("sslmode=verify-ca").RootCertificate);
        }
        else
        {
            Refused(() => Settings("sslmode=verify-ca"), "sslrootcert");
        }
    }

    [Theory]
    [InlineData("PGSERVICE", "registry")]
    [InlineData("PGTARGETSESSIONATTRS", "standby")]
    [InlineData("PGSSLCRL", "revoked.crl")]
    public void A_variable_that_would_be_ignored_is_refused_by_name(string variable, string value) =>
        Refused(() => PostgresAddress.Parse("postgresql://h.invalid/db", name => name == variable ? value : null), variable);

    [Theory]
    [InlineData("", "1", "require")]
    [InlineData("", "0", null)]
    [InlineData("?sslmode=verify-full", "1", "verify-full")]
    public void The_old_variable_for_TLS_gives_way_to_sslmode(string query, string value, string? mode) =>
        Assert.Equal(mode, PostgresAddress.Parse("postgresql://h.invalid/db" + query, name => name == "PGREQUIRESSL" ? value : null)["sslmode"]);

    [Fact]
    public void A_password_with_no_scheme_is_not_repeated_wherever_it_stands()
    {
        const string Address = "me:hunter2@h.invalid/db";
        var file = folder.With("data.csv", "id,time,event\n1,1,1\n");
        string[][] lines = [[Address], ["km", file, Address], ["km", Address, "--table", "t"], ["km", file, "--id", "id", "--join=" + Address]];
        Assert.All(lines.Select(ToolRun.Of), run => Assert.Equal((2, false), (run.ExitCode, run.Error.Contains("hunter2", StringComparison.Ordinal))));
    }

    [Fact]
    public void A_label_that_looks_like_an_address_is_a_label() =>
        Assert.Equal(Samples.Table("1 2+"), Tallied("time,event\n1,died:day@home\n2,alive\n", "--event-value died:day@home"));

    [Fact]
    public void A_timeout_is_honoured() => Assert.Equal(10, Settings("connect_timeout=10").Timeout);

    [Theory]
    [InlineData("malformed\nh:1:db\n# h:1:db:me:comment\nh:1:db:me:right\n*:*:*:*:later", "right")]
    [InlineData("other:1:db:me:wrong\n*:*:*:me:a\\:b\\\\c", "a:b\\c")]
    [InlineData("\\*:1:db:me:wrong\nh:2:db:me:wrong", null)]
    public void The_first_line_of_the_password_file_that_matches_is_used(string file, string? expected) => Assert.Equal(expected, Passwords.Find(file.Split('\n'), ["h", "1", "db", "me"]));

    [Theory]
    [InlineData("postgresql://me:hunter2@h.invalid/db")]
    [InlineData("postgresql://me:hunter2/?@h.invalid/db")]
    [InlineData("postgresql://me:hunter2 and more@h.invalid/db")]
    [InlineData("postgresql:/me:hunter2@h.invalid/db")]
    [InlineData("jdbc:postgresql:me:hunter2@h.invalid/db")]
    [InlineData("mysql://me:hunter2@h.invalid/db")]
    [InlineData("postgresql://h.invalid/db?password=hunter2")]
    [InlineData("Host=h.invalid;Password=hunter2")]
    [InlineData("Host=h.invalid;Pwd=hunter2")]
    [InlineData("host=h.invalid password = hunter2")]
    [InlineData("--password=hunter2")]
    [InlineData("me:hunter2@h.invalid/db")]
    [InlineData("me:/hunter2 and more@h.invalid:5432")]
    [InlineData("//me:hunter2@tcp(h.invalid)/db")]
    public void A_password_on_the_command_line_is_refused_and_not_repeated(string address)
    {
        // With no --table there is nothing to connect for, even if this guard failed.
        var run = ToolRun.Of("km", address);
        run.IsRefused("PGPASSWORD");
        Assert.DoesNotContain("hunter2", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("postgresql://h.invalid:5432/db?user=me@srv")]
    [InlineData("--title", "See https://example.org: ask a@example.org")]
    [InlineData("--title", "postgres users: ask a@example.org")]
    [InlineData("--where", "password=reset")]
    [InlineData("--where", "forgot_password=1")]
    public void What_only_resembles_one_is_accepted(params string[] arguments) => Assert.False(Passwords.AreShown(arguments));

    public void Dispose() => folder.Dispose();

    private NpgsqlConnectionStringBuilder Settings(string query) =>
        new PostgresServer(PostgresAddress.Parse("postgresql://h.invalid/db?" + query, name => name == "PGPASSFILE" ? folder["none"] : null), new(TextWriter.Null, TextWriter.Null)).Settings("h.invalid", 1);
}
