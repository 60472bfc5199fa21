using System.CommandLine;
using Survival.Functional.Images;

namespace Survival.Functional.Cli;

/// <summary>The option that saves a command's chart, with those that adjust it.</summary>
internal sealed class PlotOptions
{
    private const double UsualDpi = 300;

    private readonly OutputPath file = Options.Output("--plot", "FILE", "Also draw the chart into this file: .svg, .png or .pdf.");
    private readonly Option<double?> dpi = Options.Number("--dpi", "N", "The dots per inch of a PNG. Default: 300.");
    private readonly Choice<ChartTheme> theme = Options.Choice("--theme", "The colours of the chart.", ("light", ChartTheme.Light), ("dark", ChartTheme.Dark));
    private readonly ChartOptions style;

    /// <summary>Adds the options to the command. Any further ones are the command's own that mean nothing without a chart.</summary>
    public PlotOptions(Command command, params Option[] further)
    {
        command.AddUnder(Heading.Chart, [file, .. further]);
        style = new(command);
        command.AddUnder(Heading.Chart, theme, dpi);
        command.Validators.Add(result =>
        {
            var path = result.GetResult(file) is { Tokens: [var token] } ? token.Value : null;
            if (path is null && style.All.Append(theme).Append(dpi).Concat(further).FirstOrDefault(option => result.GetResult(option) is { Implicit: false }) is { } idle)
            {
                result.AddError($"{idle.Name} adjusts the chart, so it needs --plot FILE.svg.");
            }
            else if (KindOf(path) is not ("" or ".svg" or ".png" or ".pdf"))
            {
                result.AddError($"--plot is \"{path}\"; give a name that ends in .svg, .png or .pdf.");
            }
        });
    }

    public Option File => file;

    public bool IsAsked(ParseResult parsed) => parsed.GetValue(file) is not null;

    /// <summary>Refuses an option that would only adjust a chart, if none is drawn.</summary>
    public void Require(ParseResult parsed, Option option)
    {
        if (parsed.GetValue(file) is null && parsed.GetResult(option) is { Implicit: false })
        {
            throw Refusal.Of($"{option.Name} adjusts the chart, so it needs --plot FILE.svg.");
        }
    }

    /// <summary>Makes and saves the chart only if it was asked for, so that other runs load none of the drawing code.</summary>
    public void Save(ParseResult parsed, Func<Chart> chart)
    {
        if (parsed.GetValue(file) is not { } path)
        {
            return;
        }

        var (styled, terminal) = (style.Apply(parsed, chart()), new Terminal(TextWriter.Null, parsed.InvocationConfiguration.Error));
        if (parsed.GetValue(dpi) is not null && KindOf(path) != ".png")
        {
            terminal.Report([new("idle-dpi", "SVG and PDF are drawn as vectors, which are sharp at any size, so --dpi changes nothing.")]);
        }

        if (KindOf(path) is ".png" or ".pdf")
        {
            SaveImage(parsed, styled, path, terminal);
        }
        else
        {
            OutputFile.Write(path, styled.ToSvg(theme.Read(parsed)));
        }
    }

    private static string KindOf(string? path) => Path.GetExtension(path ?? "").ToLowerInvariant();

    private void SaveImage(ParseResult parsed, Chart chart, string path, Terminal terminal)
    {
        try
        {
            var image = KindOf(path) == ".png" ? chart.ToPng(parsed.GetValue(dpi) ?? UsualDpi, theme.Read(parsed)) : chart.ToPdf(theme.Read(parsed));
            terminal.Report(image.Notices);
            OutputFile.WriteBytes(path, stream => stream.Write(image.ToBytes()));
        }
        catch (Exception absent) when (absent.GetBaseException() is DllNotFoundException)
        {
            throw new InvalidInputException("The library that draws PNG and PDF has no build for this platform; give --plot a name that ends in .svg.", absent);
        }
    }
}
