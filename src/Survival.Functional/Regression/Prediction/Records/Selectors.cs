using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;

namespace Survival.Functional;

/// <summary>Starts a list of selectors.</summary>
public static class Selectors
{
    internal const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicFields;

    /// <summary>No selectors yet, for records of this type.</summary>
    public static Selectors<T> For<T>() => new([]);

    /// <summary>The selector of the public property or field with the column's name, whatever its case, spaces and underscores.</summary>
    internal static Selector<T> ByName<[DynamicallyAccessedMembers(Members)] T>(string column)
    {
        static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        var properties = typeof(T).GetProperties(Public).Where(property => property.CanRead && property.GetIndexParameters().Length == 0);
        MemberInfo[] members = [.. properties, .. typeof(T).GetFields(Public)];
        var member = Array.Find(members, each => each.Name == column)
            ?? Array.FindAll(members, each => Letters(each.Name) == Letters(column)) switch
            {
                [var only] => only,
                _ => throw Require.Refusal(
                    $"The model needs \"{column}\", but {typeof(T).Name} has no one member of that name; it has {ValueList.From(members.Select(each => each.Name))}."),
            };

        var record = Expression.Parameter(typeof(T));
        var value = Expression.MakeMemberAccess(record, member);
        Selector<T, TValue> As<TValue>(Func<TValue, object>? restore = null) =>
            new(column, Expression.Lambda<Func<T, TValue>>(Expression.Convert(value, typeof(TValue)), record).Compile(), restore);
        var type = Nullable.GetUnderlyingType(value.Type) ?? value.Type;
        return type.IsEnum ? As<long?>(number => Enum.ToObject(type, number!.Value))
            : type == typeof(bool) ? As<bool?>()
            : Variable.IsNumber(value.Type) ? As<double>()
            : Variable.IsNumber(type) ? As<double?>()
            : As<object?>();
    }
}

/// <summary>How a model's columns are taken from records, where no member has the column's name. Immutable.</summary>
/// <typeparam name="T">The type of the records.</typeparam>
public sealed class Selectors<T>
{
    private readonly Dictionary<string, Selector<T>> known;

    internal Selectors(Dictionary<string, Selector<T>> known) => this.known = known;

    /// <summary>These selectors and one more.</summary>
    public Selectors<T> With<TValue>(string column, Func<T, TValue> value)
    {
        ArgumentNullException.ThrowIfNull(column);
        ArgumentNullException.ThrowIfNull(value);
        return new(new(known) { [column] = new Selector<T, TValue>(column, value) });
    }

    internal Selector<T>? Find(string column) => known.GetValueOrDefault(column);
}
