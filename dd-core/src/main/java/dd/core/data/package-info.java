/** Cases, the counts that summarise them, and sampling. */
package dd.core.data;
